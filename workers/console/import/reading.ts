import { csvOptionsSchema } from "../../../core/csv/index.ts";
import { humanize } from "../../../core/pages/sources/fields.ts";
import { labelled } from "../kit/values.ts";
import { only, schemaOf, settingsOf } from "../settings/index.ts";
import type { Hint, Settings } from "../settings/setting.ts";

const READING_HINTS: Record<string, Hint> = {
  dateOrder: { options: labelled({ dmy: "Day first", mdy: "Month first", ymd: "Year first" }) },
  decimal: { label: "Decimal mark" },
  percent: { label: "Percentages", options: labelled({ number: "15% is 15", fraction: "15% is 0.15" }) },
  firstYear: { schema: { type: "integer" }, help: "The earliest year that two digits can stand for" },
  timeZone: { placeholder: "Europe/Berlin" },
  delimiter: {},
  encoding: {},
  headerRow: { schema: { type: "integer" }, help: "The line that has the columns' names" },
  footerRows: { schema: { type: "integer" }, help: "How many rows at the end are not records" },
  totalRows: { label: "Subtotals and balances", options: labelled({ skip: "Leave out", import: "Import" }) },
};

/** How to read the file. What it leaves open must be answered, and stays in view after that. The rest is folded away. */
export function readingSettings(asked: readonly string[] = [], answered: readonly string[] = []): Settings {
  const hints = Object.entries(READING_HINTS).map(([name, hint]) => {
    const required = asked.includes(name);
    return [name, { ...hint, required, fold: required || answered.includes(name) ? "" : "How the file is read" }];
  });
  const schema = only(schemaOf(csvOptionsSchema), Object.keys(READING_HINTS));
  return settingsOf(schema, {}, { hints: Object.fromEntries(hints) });
}

/** A message names options as the API does (`dateOrder=dmy`). This names them as the form does. */
export function inFormWords(message: string): string {
  let reworded = message;
  for (const [name, { label = humanize(name), options = [] }] of Object.entries(READING_HINTS)) {
    for (const option of options) reworded = reworded.replaceAll(`${name}=${option.value}`, `“${option.label}”`);
    reworded = reworded.replace(new RegExp(`(?<=Set )${name}\\b(?!=)`), `“${label}”`);
  }
  return reworded;
}
