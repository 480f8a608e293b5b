import * as z from "zod";
import { limits } from "../../limits/index.ts";
import type { Metric } from "../../view/nodes.ts";
import type { Planning } from "../block.ts";
import { fieldNameSchema } from "../definition/data-source.ts";
import { chosenIn, conditionOf, withinDays } from "../filters.ts";
import type { Field } from "../sources/fields.ts";
import { allOf } from "../sources/reach.ts";
import type { Source } from "../sources/source.ts";
import { addDays, daysBetween, today } from "../time.ts";
import type { Visit } from "../visit.ts";
import { type Measure, measureSettings, planMeasure, readMeasure } from "./measure.ts";
import { thresholdsSchema, toneWithin } from "./thresholds.ts";

const MOST_DAYS = limits.pages.trendDays;

const trendSchema = z.object({
  enabled: z.boolean().default(true),
  comparison: z.literal("previous-period").optional(),
  dateField: fieldNameSchema.default("createdAt").describe("The date that puts a record in a period."),
  days: z.int().min(1).max(MOST_DAYS).default(30).describe("The period's length, unless a filter bar gives one."),
});

export const metricSchema = z.object({
  label: z.string().optional().describe("What the figure is."),
  ...measureSettings,
  trend: trendSchema.optional().describe("Compares the latest period with the one before it."),
  thresholds: thresholdsSchema.optional(),
});

export function planMetric(
  settings: z.output<typeof metricSchema>,
  source: Source,
  planning: Planning,
  at: string,
): (visit: Visit) => Promise<Metric> {
  const measure = planMeasure(settings, source, planning, at);
  const { trend } = settings;
  const dateField =
    trend?.enabled && source.fields.readable(trend.dateField, `${at}.trend.dateField`, ["date", "datetime"]);
  planning.footprint.listings.push({ source, sort: dateField ? [{ field: dateField.path, direction: "desc" }] : [] });

  return async (visit) => {
    const [value, change] = await Promise.all([
      readMeasure(visit, source, measure, visit.filtered(source)),
      trend && dateField ? readTrend(visit, source, measure, dateField, trend.days) : undefined,
    ]);
    return {
      label: settings.label ?? measure.label,
      value: value === null ? { type: "empty" } : { type: "number", value, format: measure.format },
      tone: toneWithin(settings.thresholds, value),
      trend: change,
    };
  };
}

// Periods are whole days, so the same question is asked all day and its cached answer holds.
async function readTrend(
  visit: Visit,
  source: Source,
  measure: Measure,
  field: Field,
  usualDays: number,
): Promise<Metric["trend"]> {
  const filters = visit.filtersOn(source);
  const period = filters.find((filter) => filter.field.path === field.path);
  const others = filters.filter((filter) => filter !== period).map((filter) => conditionOf(visit, filter));
  const [from, to] = period ? chosenIn(visit, period) : [];
  const last = to || today(visit.request.timeZone);
  const days = from ? daysBetween(from, last) + 1 : usualDays;
  if (days < 1 || days > MOST_DAYS) return undefined;

  const readEndingOn = (end: string): Promise<number | null> =>
    readMeasure(visit, source, measure, allOf(...others, withinDays(visit, field, addDays(end, 1 - days), end)));
  const [now, before] = await Promise.all([readEndingOn(last), readEndingOn(addDays(last, -days))]);
  const span = days === 1 ? "day" : `${days} days`;
  return {
    change: now === null || !before ? null : (now - before) / Math.abs(before),
    label: from || to ? `vs previous ${span}` : `last ${span} vs previous`,
  };
}
