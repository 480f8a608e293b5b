import { MB } from "./units.ts";

export const backup = {
  /** Rows of a table that one call reads or restores. */
  pageRows: 2000,
  /** The same rows as they are stored. A page always has at least one. */
  pageBytes: 2 * MB,
  /** The body of a call that restores rows. As JSON, a page can be several times its stored size. */
  bodyBytes: 20 * MB,
  /** Pages, functions and triggers in one archive, together. */
  definitions: 20_000,
} as const;
