import * as z from "zod";
import { limits } from "../../../core/limits/index.ts";
import type { SpreadsheetInput } from "../../../core/view/inputs.ts";
import { component, type Field, inputOptions, Refusal } from "../component.ts";
import { readNumber } from "../parts/numbers.ts";
import { only } from "../parts/options.ts";
import { textOf, toValue } from "../parts/values.ts";

interface CellTypes {
  string: string;
  "string?": string | null;
  number: number;
  "number?": number | null;
  boolean: boolean;
  "boolean?": boolean | null;
}

export type SheetColumns = Record<string, keyof CellTypes>;
export type SheetRow<Columns extends SheetColumns> = { -readonly [Name in keyof Columns]: CellTypes[Columns[Name]] };

type Column = SpreadsheetInput["columns"][number];

function readCell(text: string, { type, required }: Column): string | number | boolean | null {
  if (text === "" && !required) return null;
  if (type === "boolean") {
    if (/^(true|yes|1|false|no|0|)$/i.test(text)) return /^(true|yes|1)$/i.test(text);
    throw new Refusal("Enter true or false.");
  }
  if (text === "") throw new Refusal("This is required.");
  return type === "number" ? readNumber(text) : text;
}

function readRow(line: string, row: number, columns: readonly Column[]): SheetRow<SheetColumns> {
  const cells = line.trimEnd().split("\t");
  if (cells.length > columns.length) throw new Refusal(`Row ${row} has more than ${columns.length} cells.`);
  const entries = columns.map((column, index) => {
    try {
      return [column.name, readCell(cells[index]?.trim() ?? "", column)];
    } catch (error) {
      throw error instanceof Refusal ? new Refusal(`Row ${row}, ${column.name}: ${error.message}`) : error;
    }
  });
  return Object.fromEntries(entries);
}

export const spreadsheet = component({
  options: inputOptions.extend({
    columns: z.record(z.string(), z.enum(["string", "string?", "number", "number?", "boolean", "boolean?"])),
    defaultValue: z.array(z.record(z.string(), z.unknown())).nullish(),
  }),
  create(options): Field<SheetRow<SheetColumns>[]> {
    const columns = Object.entries(options.columns).map(([name, type]): Column => {
      return { name, type: type.replace("?", "") as Column["type"], required: !type.endsWith("?") };
    });
    const lineOf = (row: Record<string, unknown>): string =>
      columns.map(({ name }) => textOf(row[name]).replace(/[\t\r\n]+/g, " ")).join("\t");

    return {
      initial: options.defaultValue?.length ? [options.defaultValue.map(lineOf).join("\n")] : [],
      draw: (base) => ({ ...base, input: "spreadsheet", columns }),
      read(given): SheetRow<SheetColumns>[] {
        const lines = only(given).trimEnd().split(/\r?\n/);
        const most = limits.tools.spreadsheetRows;
        if (lines.length > most) throw new Refusal(`Enter at most ${most} rows.`);
        return lines.flatMap((line, index) => (line.trim() === "" ? [] : [readRow(line, index + 1, columns)]));
      },
      show: toValue,
    };
  },
});
