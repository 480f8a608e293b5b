import * as z from "zod";
import { checkQuery } from "../../queries/index.ts";
import { type Block, blockType, headingOf, type Planning, sourceOf } from "../block.ts";
import { fieldNameSchema, filterSchema } from "../definition/data-source.ts";
import { numberFormat } from "../definition/format.ts";
import { withButtons } from "../parts/buttons.ts";
import { measureSettings, planMeasure, readMeasure } from "../parts/measure.ts";
import { thresholdsSchema, toneWithin } from "../parts/thresholds.ts";
import { checkedAt } from "../report.ts";
import { allOf } from "../sources/reach.ts";
import type { Visit } from "../visit.ts";

const displaySchema = z.enum(["bar", "ring", "badge"]).optional();

const config = z.object({
  label: z.string().optional().describe("The block's title unless given."),
  display: displaySchema.describe("`bar` unless given."),
  variant: displaySchema.describe("The same as `display`."),
  ...measureSettings,
  value: z.number().optional().describe("A fixed value, for a block with no data source."),
  filter: filterSchema.optional().describe("The records that count as done. The target is then all of them."),
  target: z.number().positive().optional().describe("The goal: 100 unless it, `targetField` or `filter` is given."),
  targetField: fieldNameSchema.optional().describe("A number field whose sum is the goal."),
  thresholds: thresholdsSchema.optional().describe("Colours, by the percentage reached."),
});

type Reader = (visit: Visit) => Promise<{ value: number; target: number }>;

const USUAL_TARGET = 100;

export const progressIndicator = blockType({
  summary: "How far a figure has come toward a target, as a bar, a ring or a badge.",
  config,
  reads: "figures",
  async plan(block, planning) {
    const { label, variant, display = variant ?? "bar", value, target = USUAL_TARGET, thresholds } = block.config;
    const read: Reader = value === undefined ? await planReader(block, planning) : async () => ({ value, target });
    return withButtons(block, planning, async (visit) => {
      const progress = await read(visit);
      const percent = progress.target > 0 ? (100 * progress.value) / progress.target : 0;
      return {
        ...headingOf(block),
        title: label ?? block.title,
        type: "progress",
        display,
        ...progress,
        format: numberFormat(block.config),
        tone: toneWithin(thresholds, percent),
      };
    });
  },
});

async function planReader(block: Block<z.output<typeof config>>, planning: Planning): Promise<Reader> {
  const { filter, target, targetField } = block.config;
  const at = `${block.at}.config`;
  const source = sourceOf({ ...block, source: block.source ?? planning.primary });
  await checkedAt(`${at}.filter`, () => checkQuery(source.collection, { where: filter }));
  if (targetField) source.fields.readable(targetField, `${at}.targetField`, ["number"]);
  const measure = planMeasure(block.config, source, planning, at);
  const whole = targetField ? planMeasure({ valueField: targetField }, source, planning, at) : filter && measure;

  return async (visit) => {
    const filtered = visit.filtered(source);
    const [value, goal] = await Promise.all([
      readMeasure(visit, source, measure, allOf(filtered, filter)),
      target ?? (whole ? readMeasure(visit, source, whole, filtered) : USUAL_TARGET),
    ]);
    return { value: value ?? 0, target: goal ?? 0 };
  };
}
