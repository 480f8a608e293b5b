import { DAY } from "./units.ts";

export const adminConsole = {
  /** Rows on each page of a list. */
  rowsPerPage: 25,
  /** Functions, triggers or outbox messages that a list searches and a picker offers. */
  listedItems: 1000,
  /** An uploaded CSV file that is neither imported nor discarded is deleted by the first upload after this. */
  stagedFileMs: DAY,
  /** Lines that may differ between two versions for the difference to be shown line by line. */
  differingLines: 2000,
} as const;
