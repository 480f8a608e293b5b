import * as z from "zod";
import { planActions } from "../actions/index.ts";
import { blockType, headingOf, noRecord, sourceOf } from "../block.ts";
import { shownFieldSchema } from "../definition/data-source.ts";
import { displayOf } from "../display/display.ts";
import { planShown } from "../parts/shown.ts";
import { readOne } from "../sources/read.ts";

export const fieldDisplay = blockType({
  summary: "The fields of one record, to read.",
  config: z.object({
    fields: z.array(shownFieldSchema).optional().describe("In place of the data source's `fields`."),
    layout: z.enum(["grid", "list", "card"]).optional().describe("How the fields are set out."),
  }),
  reads: "record",
  async plan(block, planning) {
    const source = sourceOf(block);
    const shown = planShown(block, source, planning, { setting: "fields", fields: block.config.fields });
    const actions = await planActions({ ...block, isSingle: true }, planning, "record", shown.known);
    planning.footprint.listings.push({ source });
    return {
      async resolve(visit) {
        const found = await readOne(visit, source, { showing: shown.known });
        if (!found) return noRecord(block);
        const { record, titles } = found;
        const fields = shown.among([record]);
        const display = await displayOf(visit, fields, { records: [record], titles });
        return {
          ...headingOf(block),
          type: "fields",
          layout: block.config.layout,
          fields: fields.map((field) => ({ label: field.label, value: display.value(record, field) })),
          actions: actions.buttons(visit, record),
        };
      },
      perform: actions.perform,
    };
  },
});
