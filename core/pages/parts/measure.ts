import * as z from "zod";
import type { NumberFormat } from "../../view/values.ts";
import type { Planning } from "../block.ts";
import { fieldNameSchema } from "../definition/data-source.ts";
import { formatSettings, numberFormat } from "../definition/format.ts";
import { wrong } from "../report.ts";
import { type GroupsRequest, readGroups } from "../sources/read.ts";
import type { Source, Where } from "../sources/source.ts";
import type { Visit } from "../visit.ts";

export const measureSettings = {
  aggregation: z
    .enum(["count", "sum", "average", "avg", "min", "max"])
    .optional()
    .describe("`sum` when there is a `valueField`, else `count`."),
  valueField: fieldNameSchema.optional().describe("The number field to aggregate. `count` needs none."),
  ...formatSettings,
};

export type MeasureSettings = z.output<z.ZodObject<typeof measureSettings>>;

/** One figure about many records. */
export interface Measure {
  of: NonNullable<GroupsRequest["measure"]>;
  label: string;
  format: NumberFormat;
  /** Its parts add up to its whole, and no records make it zero. */
  isAdditive: boolean;
}

const WORDS = { sum: "Sum of", avg: "Average", min: "Lowest", max: "Highest" };

export function planMeasure(settings: MeasureSettings, source: Source, planning: Planning, at: string): Measure {
  const { valueField, aggregation = valueField ? "sum" : "count" } = settings;
  if (aggregation === "count") {
    planning.footprint.shows(source, []);
    return { of: { op: "count" }, label: source.collection.name, format: numberFormat(settings), isAdditive: true };
  }
  if (!valueField) throw wrong(`${at}.valueField`, `is required for ${aggregation}: name a number field.`);

  const field = source.fields.readable(valueField, `${at}.valueField`, ["number"]);
  const op = aggregation === "average" ? "avg" : aggregation;
  planning.footprint.shows(source, [field]);
  const format = numberFormat({ format: field.format, ...settings });
  return {
    of: { op, field: field.path },
    label: `${WORDS[op]} ${field.label.toLowerCase()}`,
    format,
    isAdditive: op === "sum",
  };
}

export async function readMeasure(
  visit: Visit,
  source: Source,
  measure: Measure,
  where: Where,
): Promise<number | null> {
  const { groups } = await readGroups(visit, source, { where, measure: measure.of });
  return groups[0]?.value ?? (measure.isAdditive ? 0 : null);
}
