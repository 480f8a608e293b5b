import type { Env } from "./env.ts";
import type { Compute } from "./functions/compute.ts";
import type { Unsaved } from "./records/unsaved.ts";
import type { Viewer } from "./viewer.ts";

/** Where a piece of work happens and for whom. Nearly every function in `core` takes one first. */
export interface Scope {
  readonly env: Env;
  /** The workspace's slug, which is also its key in every table. */
  readonly workspace: string;
  /** `null` for a visitor who is not signed in. */
  readonly viewer: Viewer | null;
  /** Where this deployment is reached, such as `https://quire.example.com`, for links that leave the site. */
  readonly origin: string;
  /** How many function runs led here. Writes pass it on, so that a cycle of triggers ends. */
  readonly depth: number;
  /** Present in a function's dry run: writes of records go here, and not to the database. */
  readonly unsaved?: Unsaved;
  /** Runs users' functions. */
  readonly compute: Compute;
  /** The routes of the app's actions, whoever may run them. */
  actionRoutes(): Promise<string[]>;
  /** Lets work finish after the answer has gone. A failure is logged. */
  defer(work: Promise<unknown>): void;
}
