import * as z from "zod";
import { limits } from "../limits/index.ts";
import { nameSchema } from "../slug.ts";

// What the server and the command line agree on. docs/backup.md describes the archive.

export const ARCHIVE_FORMAT = "quire-backup";
export const ARCHIVE_VERSION = 1;

/** A table's row by its columns' names in SQL, without its workspace, and with its secrets in the clear. */
export const rowSchema = z.record(z.string(), z.union([z.string(), z.number(), z.null()]));
export type Row = z.output<typeof rowSchema>;

export const manifestSchema = z.object({
  format: z.literal(ARCHIVE_FORMAT),
  version: z.int().max(ARCHIVE_VERSION, "is from a newer Quire than this one. Upgrade it first"),
  id: z.string().min(1).max(64),
  createdAt: z.string(),
  workspace: z.object({ slug: z.string(), name: nameSchema }),
  /** In the order in which they are restored. */
  tables: z.array(z.string()),
  /** The ids that must be unique in a whole deployment. */
  globalIds: z.array(z.string().max(64)).max(limits.backup.definitions),
  /** Differs between two manifests if a record or a definition was written in between. */
  stamp: z.string(),
});
export type Manifest = z.output<typeof manifestSchema>;

export const tablePageSchema = z.object({
  rows: z.array(rowSchema),
  /** The names of what these rows keep in R2. */
  attachments: z.array(z.string()),
  nextCursor: z.string().nullable(),
});
export type TablePage = z.output<typeof tablePageSchema>;

/** Rows by table. */
export const countsSchema = z.record(z.string(), z.int());
export type Counts = z.output<typeof countsSchema>;

export const restoreStateSchema = z.object({
  isFinished: z.boolean(),
  /** How many pages, functions and triggers get a new id, because another workspace here has theirs. */
  renamed: z.int(),
});
export type RestoreState = z.output<typeof restoreStateSchema>;

export const restoreReportSchema = z.object({ warnings: z.array(z.string()) });
export type RestoreReport = z.output<typeof restoreReportSchema>;
