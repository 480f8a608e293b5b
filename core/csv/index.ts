export { type ExportOptions, exportCsv } from "./export.ts";
export type { CsvInput } from "./file/spool.ts";
export { type Imported, importCsv, type Preview, previewCsv } from "./import.ts";
export { type CsvOptions, csvOptionsSchema } from "./options.ts";
export { type Proposal, proposeCollection } from "./propose.ts";
