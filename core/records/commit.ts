import { markBoards } from "../boards/changes.ts";
import type { Collection } from "../collections/collection.ts";
import { guardDefinitions } from "../db/guard.ts";
import { type Sql, sql, statement } from "../db/sql.ts";
import type { Scope } from "../scope.ts";
import type { RecordEvent } from "../triggers/events.ts";
import { prepareRuns } from "../triggers/outbox.ts";

/** One transaction on records. */
export interface Commit {
  /** Every collection whose records it changes. */
  collections: readonly Collection[];
  queries: readonly Sql[];
  /** What triggers are to hear of. Imports have none. */
  events?: readonly RecordEvent[];
  /** The size of the largest row that it stores. */
  largestBytes?: number;
  /** The times at which records that it stores will expire. */
  expiries?: readonly (string | null)[];
}

/** What a listener adds to a commit: statements for its batch, and something to do once that has gone through. */
export interface Reaction {
  statements: D1PreparedStatement[];
  deliver(): void;
}

type Listener = (scope: Scope, commit: Commit) => Promise<Reaction>;

/** All that must hear of a change to records. They may read and must not write, since a commit can still fail. */
const LISTENERS: readonly Listener[] = [
  (scope, { events = [] }) => prepareRuns(scope, events),
  wakeForExpiry,
  markBoards,
];

async function wakeForExpiry(scope: Scope, { expiries = [] }: Commit): Promise<Reaction> {
  const [first] = expiries.filter((time) => time !== null).sort();
  return { statements: [], deliver: () => first && scope.defer(scope.compute.wakeAt(scope, Date.parse(first))) };
}

/** Every change to records goes through here, within `readOnly`. It gives the statements, and what follows them. */
export async function commitStatements(scope: Scope, commit: Commit): Promise<Reaction> {
  const reactions = await Promise.all(LISTENERS.map((listener) => listener(scope, commit)));
  const counters = commit.collections.map(
    ({ key }) => sql`UPDATE collections
      SET changes = changes + 1, largest_record = max(largest_record, ${commit.largestBytes ?? 0}) WHERE key = ${key}`,
  );
  const own = [...counters, ...commit.queries].map((query) => statement(scope, query));
  return {
    statements: [...own, ...reactions.flatMap(({ statements }) => statements)],
    deliver(): void {
      for (const reaction of reactions) reaction.deliver();
    },
  };
}

/** Call what it returns once `readOnly` has ended. The batch rolls back if a definition has changed in between. */
export async function prepareCommit(scope: Scope, commit: Commit): Promise<() => Promise<void>> {
  const { statements, deliver } = await commitStatements(scope, commit);
  return async () => {
    await scope.env.DB.batch([statement(scope, guardDefinitions(scope)), ...statements]);
    deliver();
  };
}
