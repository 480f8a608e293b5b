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
  /** What triggers are to hear of. Imports and restores from a backup have none. */
  events?: readonly RecordEvent[];
  /** The size of the largest row that it stores. */
  largestBytes?: number;
  /** The times at which records that it stores will expire. */
  expiries?: readonly (string | null)[];
}

/** What a listener adds to a commit: statements for its batch, and something to do once that has gone through. */
interface Reaction {
  statements: D1PreparedStatement[];
  deliver(): void;
}

type Listener = (scope: Scope, commit: Commit) => Promise<Reaction>;

/** All that must hear of a change to records. They may read and must not write, since a commit can still fail. */
const LISTENERS: readonly Listener[] = [(scope, { events = [] }) => prepareRuns(scope, events), wakeForExpiry];

async function wakeForExpiry(scope: Scope, { expiries = [] }: Commit): Promise<Reaction> {
  const [first] = expiries.filter((time) => time !== null).sort();
  return { statements: [], deliver: () => first && scope.defer(scope.compute.wakeAt(scope, Date.parse(first))) };
}

/**
 * Every change to records goes through here. Call it within `readOnly`, and what it returns after that.
 * The batch rolls back if a definition has changed in between.
 */
export async function prepareCommit(scope: Scope, commit: Commit): Promise<() => Promise<void>> {
  const reactions = await Promise.all(LISTENERS.map((listener) => listener(scope, commit)));
  const counters = commit.collections.map(
    ({ key }) => sql`UPDATE collections
      SET changes = changes + 1, largest_record = max(largest_record, ${commit.largestBytes ?? 0}) WHERE key = ${key}`,
  );
  const own = [guardDefinitions(scope), ...counters, ...commit.queries].map((query) => statement(scope, query));
  return async () => {
    await scope.env.DB.batch([...own, ...reactions.flatMap(({ statements }) => statements)]);
    for (const reaction of reactions) reaction.deliver();
  };
}
