import * as z from "zod";
import { limits } from "../../limits/index.ts";
import type { StoredRecord } from "../../records/index.ts";
import { blockType, headingOf, sourceOf } from "../block.ts";
import { fieldNameSchema, sortKeyOf } from "../definition/data-source.ts";
import { displayOf } from "../display/display.ts";
import { toneOf } from "../display/tones.ts";
import { isBadge } from "../display/value.ts";
import { withinDays } from "../filters.ts";
import { planCards, settingField } from "../parts/cards.ts";
import { type Field, hasType, valueIn } from "../sources/fields.ts";
import { allOf } from "../sources/reach.ts";
import { readRows } from "../sources/read.ts";
import { addDays, daysBetween, isDay, localTime, startOfMonth, today } from "../time.ts";

const spanSchema = z.enum(["month", "week", "day"]);
type Span = z.output<typeof spanSchema>;

const EVENTS_IN_A_MONTH_CELL = 4;

export const calendar = blockType({
  summary: "Records on the days that they fall on, by month, week or day, in the reader's time zone.",
  config: z.object({
    dateField: fieldNameSchema.optional().describe("When each falls. The first date field unless given."),
    endDateField: fieldNameSchema.optional().describe("Its last day, for what lasts several."),
    titleField: fieldNameSchema.optional().describe("The record's title unless given."),
    subtitleField: fieldNameSchema.optional().describe("A second line."),
    colorField: fieldNameSchema.optional().describe("Colours events as its badges are coloured."),
    defaultView: spanSchema.default("month").describe("What it opens on."),
    weekStartsOn: z.enum(["monday", "sunday"]).default("monday").describe("The first column."),
  }),
  reads: "list",
  async plan(block, planning) {
    const source = sourceOf(block);
    const start =
      settingField(block, "dateField", ["date", "datetime"]) ??
      source.shown.find((field) => hasType(field, "date", "datetime")) ??
      source.fields.require("createdAt", block.at);
    const end = settingField(block, "endDateField", ["date", "datetime"]);
    const color = settingField(block, "colorField") ?? source.shown.find(isBadge);
    const { showing, actions, cardOf } = await planCards(block, planning, {
      title: settingField(block, "titleField"),
      subtitle: settingField(block, "subtitleField"),
      others: [start, end, color],
    });
    const [spanParam, anchorParam] = [planning.params.claim("view"), planning.params.claim("date")];
    const request = { sort: [sortKeyOf(start.path)], showing, pageSize: limits.pages.calendarEvents };
    planning.footprint.listings.push({ source, sort: request.sort });

    return {
      async resolve(visit) {
        const { timeZone } = visit.request;
        const span = spanSchema.safeParse(visit.param(spanParam)).data ?? block.config.defaultView;
        const anchor = isDay(visit.param(anchorParam)) ? visit.param(anchorParam) : today(timeZone);
        const { first, last, ...steps } = periodOf(span, anchor, block.config.weekStartsOn === "monday" ? 1 : 0);
        const starting = withinDays(visit, start, first, last);
        const continuing = end && allOf(withinDays(visit, start, "", last), withinDays(visit, end, first, ""));
        const where = allOf(visit.filtered(source), continuing ? { or: [starting, continuing] } : starting);

        const rows = await readRows(visit, source, { ...request, where });
        const display = await displayOf(visit, showing, rows);
        const events = rows.records.map((record) => ({
          from: whenOf(record, start, timeZone),
          until: end && whenOf(record, end, timeZone).day,
          card: { ...cardOf(visit, display, record), tone: color && toneOf(color, String(valueIn(record, color))) },
        }));
        const days = Array.from({ length: daysBetween(first, last) + 1 }, (_, index) => {
          const day = addDays(first, index);
          const all = events
            .filter(({ from, until }) => from.day === day || (until && from.day < day && day <= until))
            .map(({ from, card }) => ({ ...card, time: from.day === day ? from.time : undefined }));
          const shown = span === "month" ? all.slice(0, EVENTS_IN_A_MONTH_CELL) : all;
          return { day, events: shown, more: all.length - shown.length || undefined };
        });

        const note = rows.total > events.length ? `Showing the first ${events.length} of ${rows.total}.` : undefined;
        return {
          ...headingOf(block),
          description: note ?? block.description,
          type: "calendar",
          span: { param: spanParam, value: span },
          anchor: { param: anchorParam, value: anchor },
          today: today(timeZone),
          ...steps,
          days,
          actions: actions.buttons(visit),
        };
      },
      perform: actions.perform,
    };
  },
});

/** The days to show, a month's filled out to whole weeks, and the anchors of the periods on either side. */
function periodOf(
  span: Span,
  anchor: string,
  firstWeekday: number,
): Record<"first" | "last" | "previous" | "next", string> {
  const weekOf = (day: string): string => addDays(day, -((new Date(day).getUTCDay() - firstWeekday + 7) % 7));
  if (span === "day") return { first: anchor, last: anchor, previous: addDays(anchor, -1), next: addDays(anchor, 1) };
  if (span === "week") {
    return {
      first: weekOf(anchor),
      last: addDays(weekOf(anchor), 6),
      previous: addDays(anchor, -7),
      next: addDays(anchor, 7),
    };
  }
  const next = startOfMonth(anchor, 1);
  const last = addDays(weekOf(addDays(next, -1)), 6);
  return { first: weekOf(startOfMonth(anchor)), last, previous: startOfMonth(anchor, -1), next };
}

function whenOf(record: StoredRecord, field: Field, timeZone: string): { day: string; time?: string } {
  const text = String(valueIn(record, field) ?? "");
  if (isDay(text) || Number.isNaN(Date.parse(text))) return { day: text };
  const [day = "", time] = localTime(text, timeZone).split("T");
  return { day, time };
}
