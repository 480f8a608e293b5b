import { MINUTE, SECOND } from "./units.ts";

export const views = {
  /** The text of one message of a page or a tool in Discord. The rest goes on in the next part. */
  sheetLength: 4000,
  /** A paragraph or a piece of code that is kept together. */
  entryLength: 1800,
  /** A row's line below its title. Cells past it are left to the row's detail. */
  rowLength: 500,
  /** One value in a row or on a card. */
  cellLength: 80,
  /** A description, a hint or an error. */
  descriptionLength: 300,
  /** The bar of a chart or of progress, in characters. */
  barLength: 12,
  /** Views that "Back" leads through. */
  trailPlaces: 20,
  /** How long a click waits for a run's next step before it shows progress. */
  runPatienceMs: 1.2 * SECOND,
  /** The least time between two redraws of a run's message. */
  runRedrawMs: 2 * SECOND,
  /** One wait for a run to change. */
  runWaitMs: 20 * SECOND,
  /** Fetching a file that was attached in a modal. */
  attachmentMs: 30 * SECOND,
  /** Live boards in a workspace. */
  boards: 50,
  /** From a write until boards are redrawn. Writes in between are merged. */
  boardDelayMs: 2 * SECOND,
  /** How often a board is redrawn with no write, since a page may depend on the clock. */
  boardAgeMs: 15 * MINUTE,
  /** The wait after Discord has refused the commands that pages ask for. */
  registrationRetryMs: 5 * MINUTE,
} as const;
