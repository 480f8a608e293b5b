import type { Json } from "../../json.ts";
import { limits } from "../../limits/index.ts";
import type { ChartNode } from "../../view/nodes.ts";
import { labelOf } from "../display/value.ts";
import { choicesOf } from "../filters.ts";
import { type Field, hasType } from "../sources/fields.ts";
import type { Group, Titles } from "../sources/read.ts";
import { addDays, isDay, startOfMonth } from "../time.ts";
import type { Measure } from "./measure.ts";

type Bucket = "day" | "week" | "month" | "year";

interface Shape {
  category: Field;
  series?: Field;
  bucket?: Bucket;
  measure: Measure;
  isPie: boolean;
}

interface Axis {
  keys: Json[];
  /** Says what was left out. */
  note?: string;
}

const BUCKETS: Record<Bucket, { before(day: string): string; label: Intl.DateTimeFormatOptions }> = {
  day: { before: (day) => addDays(day, -1), label: { month: "short", day: "numeric" } },
  week: { before: (day) => addDays(day, -7), label: { month: "short", day: "numeric" } },
  month: { before: (day) => startOfMonth(day, -1), label: { month: "short", year: "numeric" } },
  year: { before: (day) => startOfMonth(day, -12), label: { year: "numeric" } },
};

/** Lays groups out as a chart's categories and series. */
export function chartData(
  { category, series, bucket, measure, isPie }: Shape,
  { groups, titles }: { groups: Group[]; titles: Titles },
  locale: string,
): Pick<ChartNode, "categories" | "series"> & { note?: string } {
  const { chartCategories, chartSeries } = limits.pages;
  const axis = bucket
    ? timeAxis(groups, bucket)
    : valueAxis(groups, 0, category, isPie ? chartSeries : chartCategories);
  const lines = series ? valueAxis(groups, 1, series, chartSeries) : { keys: [null] };
  const cells = new Map(groups.map(({ key, value }) => [JSON.stringify([key[0], key[1] ?? null]), value]));
  const missing = measure.isAdditive ? 0 : null;

  const data = {
    categories: bucket ? dateLabels(axis.keys, bucket, locale) : axis.keys.map((key) => labelOf(category, key, titles)),
    series: lines.keys.map((line) => ({
      label: series ? labelOf(series, line, titles) : measure.label,
      values: axis.keys.map((key) => cells.get(JSON.stringify([key, line])) ?? missing),
    })),
  };
  if (!isPie || !axis.note || !measure.isAdditive) return { ...data, note: axis.note ?? lines.note };

  // A pie's slices must add up to the whole.
  const rest = groups.filter(({ key }) => !axis.keys.includes(key[0] ?? null));
  data.categories.push("Other");
  data.series[0]?.values.push(rest.reduce((sum, { value }) => sum + (value ?? 0), 0));
  return data;
}

/** Every period from the first to the last, so that a quiet one shows as a dip. */
function timeAxis(groups: Group[], bucket: Bucket): Axis {
  const days = groups
    .map(({ key }) => String(key[0]))
    .filter(isDay)
    .sort();
  const keys: string[] = [];
  for (let day = days.at(-1); day && day >= (days[0] ?? day); day = BUCKETS[bucket].before(day)) {
    if (keys.length === limits.pages.chartCategories)
      return { keys, note: `Showing the latest ${keys.length} ${bucket}s.` };
    keys.unshift(day);
  }
  return { keys };
}

/** The largest groups, in the field's own order if it has one. */
function valueAxis(groups: Group[], place: number, field: Field, most: number): Axis {
  const sizes = new Map<Json, number>();
  for (const { key, value } of groups)
    sizes.set(key[place] ?? null, (sizes.get(key[place] ?? null) ?? 0) + (value ?? 0));
  const keys = [...sizes]
    .sort(([, left], [, right]) => right - left)
    .slice(0, most)
    .map(([key]) => key);

  const choices = choicesOf(field)?.map(({ value }) => value);
  if (choices) keys.sort((left, right) => choices.indexOf(String(left)) - choices.indexOf(String(right)));
  else if (hasType(field, "number")) keys.sort((left, right) => Number(left) - Number(right));
  return { keys, note: sizes.size > most ? `Showing the largest ${most} of ${sizes.size}.` : undefined };
}

function dateLabels(days: Json[], bucket: Bucket, locale: string): string[] {
  const format = new Intl.DateTimeFormat(locale, { ...BUCKETS[bucket].label, timeZone: "UTC" });
  return days.map((day) => format.format(Date.parse(String(day))));
}
