import { MB } from "./units.ts";

export const browser = {
  /** A form with no files. */
  formBytes: 2 * MB,
  /** A form with all of its files. It is held in memory while it is read. */
  formWithFilesBytes: 32 * MB,
  /** Values and files in one form, each selected row among them. */
  formValues: 60_000,
  /** Elements within each other, in users' HTML and Markdown. */
  htmlDepth: 200,
  /** What is typed to search the choices of a field. */
  lookupQueryLength: 200,
  /** The message that is shown after an action. A longer one is cut. */
  feedbackLength: 300,
  /** Slices of a pie chart. The smallest beyond it are drawn as one. */
  pieSlices: 8,
} as const;
