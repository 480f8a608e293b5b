import * as z from "zod";
import { blockType, headingOf, sourceOf } from "../block.ts";
import { fieldNameSchema, sortKeyOf } from "../definition/data-source.ts";
import { displayOf } from "../display/display.ts";
import { isBadge } from "../display/value.ts";
import { planCards, settingField } from "../parts/cards.ts";
import { readPage } from "../sources/paged.ts";

const USUAL_ENTRIES = 10;

export const activityFeed = blockType({
  summary: "Records as events in time, the latest first.",
  config: z.object({
    timestampField: fieldNameSchema.optional().describe("When each happened. `createdAt` unless given."),
    dateField: fieldNameSchema.optional().describe("The same as `timestampField`."),
    titleField: fieldNameSchema.optional().describe("What happened. The record's title unless given."),
    descriptionField: fieldNameSchema.optional().describe("A second line."),
    badgeField: fieldNameSchema.optional().describe("Shown as a badge. The first field with set choices unless given."),
    emptyText: z.string().optional().describe("Shown when there are no records."),
  }),
  reads: "list",
  async plan(block, planning) {
    const source = sourceOf(block);
    const chosen = settingField(block, block.config.dateField ? "dateField" : "timestampField", ["date", "datetime"]);
    const time = chosen ?? source.fields.require("createdAt", block.at);
    const badgeField = settingField(block, "badgeField") ?? source.shown.find(isBadge);
    const badge = badgeField && { ...badgeField, format: badgeField.target ? undefined : ("badge" as const) };
    const { showing, actions, cardOf } = await planCards(block, planning, {
      title: settingField(block, "titleField"),
      subtitle: settingField(block, "descriptionField"),
      others: [time, badge],
    });
    const sort = source.isSorted || !chosen ? source.sort : [sortKeyOf(`-${time.path}`)];
    const request = { param: planning.params.claim("page"), pageSize: source.limit ?? USUAL_ENTRIES, sort, showing };
    planning.footprint.listings.push({ source, sort });

    return {
      async resolve(visit) {
        const rows = await readPage(visit, source, request);
        const display = await displayOf(visit, showing, rows);
        return {
          ...headingOf(block),
          type: "feed",
          entries: rows.records.map((record) => {
            const mark = badge && display.value(record, badge);
            const at = display.value(record, time);
            return { ...cardOf(visit, display, record), at, badge: mark?.type === "empty" ? undefined : mark };
          }),
          pager: rows.pager,
          emptyText: block.config.emptyText,
          actions: actions.buttons(visit),
        };
      },
      perform: actions.perform,
    };
  },
});
