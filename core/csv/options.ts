import * as z from "zod";
import { limits } from "../limits/index.ts";
import { isTimeZone } from "../time-zone.ts";

export const DELIMITERS = { comma: ",", semicolon: ";", tab: "\t", pipe: "|" } as const;

function isEncoding(label: string): boolean {
  try {
    return new TextDecoder(label).encoding !== "replacement";
  } catch {
    return false;
  }
}

/** In a URL the map is JSON, or `Header=field,Other header=`. */
function columnsFromText(given: unknown): unknown {
  if (typeof given !== "string") return given;
  try {
    return JSON.parse(given);
  } catch {
    const pairs = given.split(",").map((pair) => /^(.+)=([^=]*)$/.exec(pair));
    if (pairs.includes(null)) return given;
    return Object.fromEntries(pairs.map((pair) => [pair?.[1], pair?.[2]?.trim() || null]));
  }
}

const whole = z.coerce
  .number({ error: ({ code }) => (code === "invalid_type" ? "must be a whole number" : undefined) })
  .int();
const columns = z.record(z.string(), z.string().nullable(), "must be like Header=field,Unwanted header=");

/** Each settles something that a file can leave open. None is needed for a file that leaves nothing open. */
export const csvOptionsSchema = z
  .strictObject({
    dateOrder: z.enum(["dmy", "mdy", "ymd"]).describe("How to read 01/02/2026"),
    firstYear: whole.min(1000).max(9900).describe("The earliest year that two digits can stand for"),
    timeZone: z
      .string()
      .refine(isTimeZone, "must be a time zone like Europe/Berlin")
      .describe("The zone of times that name none"),
    decimal: z.enum(["point", "comma"]).describe("The decimal mark, which tells how to read 1.234"),
    percent: z.enum(["number", "fraction"]).describe("Whether 15% is 15 or 0.15"),
    delimiter: z.enum(["comma", "semicolon", "tab", "pipe"]).describe("What stands between cells"),
    encoding: z.string().refine(isEncoding, "must be an encoding like utf-8, windows-1250 or shift_jis"),
    headerRow: whole.min(1).max(limits.csv.headerSearchRows).describe("The line that has the columns' names"),
    footerRows: whole.min(0).max(limits.csv.footerRows).describe("How many rows at the end are not records"),
    totalRows: z.enum(["skip", "import"]).describe("What to do with rows among the records that read like totals"),
    unknownColumns: z.enum(["refuse", "ignore"]).describe("What to do with a column that is no field"),
    columns: z.preprocess(columnsFromText, columns).describe("Fields by header or by #number. Null skips a column."),
  })
  .partial();

export type CsvOptions = z.output<typeof csvOptionsSchema>;
