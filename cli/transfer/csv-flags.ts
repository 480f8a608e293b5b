/** Each stands for the import option of the same name: `--date-order` is `dateOrder`. */
export const CSV_FLAGS = {
  "date-order": { value: "dmy|mdy|ymd", help: "How to read 01/02/2026" },
  "first-year": { value: "year", help: "The earliest year that two digits can stand for" },
  "time-zone": { value: "zone", help: "The zone of times that name none, such as Europe/Berlin" },
  decimal: { value: "point|comma", help: "The decimal mark, which tells how to read 1.234" },
  percent: { value: "number|fraction", help: "Whether 15% is 15 or 0.15" },
  delimiter: { value: "name", help: "comma, semicolon, tab or pipe" },
  encoding: { value: "name", help: "Such as windows-1250" },
  "header-row": { value: "line", help: "The line that has the columns' names" },
  "footer-rows": { value: "count", help: "How many rows at the end are not records" },
  "total-rows": { value: "skip|import", help: "What to do with rows among the records that read like totals" },
  "unknown-columns": { value: "refuse|ignore", help: "What to do with a column that is no field" },
  columns: { value: "map", help: 'Fields by header or number, as in "Client=customer,#4=" (which skips column 4)' },
} as const;

export type CsvFlags = Record<keyof typeof CSV_FLAGS, string | undefined>;

const OPTIONS = (Object.keys(CSV_FLAGS) as (keyof CsvFlags)[]).map((flag) => ({
  flag,
  option: flag.replace(/-./, (start) => start.slice(1).toUpperCase()),
}));

export function optionsFrom(flags: CsvFlags): Record<string, string> {
  return Object.fromEntries(
    OPTIONS.flatMap(({ flag, option }) => (flags[flag] === undefined ? [] : [[option, flags[flag]]])),
  );
}

/** The server's advice, with options as they are written on a command line. */
export function withFlags(message: string): string {
  return OPTIONS.reduce(
    (text, { flag, option }) =>
      text.replace(new RegExp(`\\b${option}(?==)|(?<=\\b[Ss]et )${option}\\b`, "g"), `--${flag}`),
    message,
  );
}
