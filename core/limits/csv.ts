import { DAY, KB, MB } from "./units.ts";

export const csv = {
  /** A file to import. Cloudflare's own limit on a request, 100 MB on most plans, may come first. */
  fileBytes: 250 * MB,
  /** A file up to this size is held in memory. A larger one waits in R2, in pieces of this size. */
  pieceBytes: 4 * MB,
  /** How long the pieces of an import that was cut off are kept. */
  abandonedPiecesMs: 1 * DAY,
  /** How much of a file is parsed at once, and how far into it the header may be. */
  batchBytes: 128 * KB,
  /** Rows that are checked and stored at once. */
  batchRows: 4000,
  /** One row of a file. */
  rowBytes: 3 * MB,
  /** Columns of a file, up to the last that has a name. */
  columns: 1000,
  /** Rows that are searched for the header. */
  headerSearchRows: 50,
  /** Rows at the end that can be a footer. */
  footerRows: 10,
  /** Records of other collections that one import can find by title. Ids have no such limit. */
  titles: 100_000,
  /** Records that an export reads at a time. One request may call D1 only 1,000 times. */
  exportPageRecords: 2000,
  /** Rows that a preview shows. */
  previewRows: 20,
  /** Distinct values of a column that a proposal reports. */
  choices: 12,
  /** Warnings in one answer. */
  warnings: 50,
} as const;
