import { readOnly } from "../db/definitions.ts";
import { untilUncontested } from "../db/guard.ts";
import { QuireError } from "../errors.ts";
import type { Scope } from "../scope.ts";
import { systemViewer } from "../viewer.ts";
import { type Change, type Plan, requireActive } from "./change.ts";
import { prepareCommit } from "./commit.ts";
import { loadEntries } from "./entries.ts";
import { eventsOf, type Intent, raiseFailure } from "./events.ts";
import { findEarlierWrite, keepReceipt, type Receipt, receiptFor } from "./idempotency.ts";
import { checkLinks } from "./links.ts";
import type { Entry } from "./record.ts";
import { checkNewExpiries, planRemoval } from "./removal.ts";
import { guardVersions, packEntry, retireVersions, saveRows } from "./rows.ts";
import { inTurn } from "./turns.ts";
import { checkUnique } from "./unique.ts";

export interface WriteOptions {
  /** Checks everything and gives the would-be result, saving nothing. */
  dryRun?: boolean;
  /** A repeat of the call with the same key writes nothing, and gives the same records. */
  idempotencyKey?: string;
}

export interface Write {
  /** Reads, checks and decides. It runs again whenever another writer gets in first, so it must change nothing. */
  plan(scope: Scope): Promise<Plan>;
  intent?: Intent;
  /** What the caller asked for, by which a repeat is known. */
  request?: unknown;
  /** Writes that name the same thing here would only get in each other's way, so they take turns. */
  contends?: string;
}

/** Carries out a write whole or not at all. Returns the records that were asked for, as they then are. */
export async function perform(scope: Scope, write: Write, options: WriteOptions = {}): Promise<Entry[]> {
  const { idempotencyKey } = options;
  const dryRun = options.dryRun || scope.unsaved !== undefined;
  const receipt =
    idempotencyKey === undefined ? undefined : await receiptFor(scope, idempotencyKey, [write.intent, write.request]);

  async function attempt(): Promise<Entry[]> {
    // A copy of the scope, so that definitions are checked afresh even if the caller is within `readOnly`.
    const prepared = await readOnly({ ...scope }, (scope) => prepareOnce(scope, write, receipt));
    const { written, changes = [], lapsed = [], send } = prepared;
    if (dryRun) {
      scope.unsaved?.keep(changes);
      return written;
    }
    if (lapsed.length > 0) {
      await expire(scope, lapsed);
      return attempt();
    }
    await send?.();
    return written;
  }

  try {
    if (write.contends === undefined) return await untilUncontested(attempt);
    return await inTurn(`${scope.workspace} ${write.contends}`, () => untilUncontested(attempt));
  } catch (error) {
    if (error instanceof QuireError && write.intent && !dryRun) scope.defer(raiseFailure(scope, write.intent, error));
    throw error;
  }
}

interface Prepared {
  written: Entry[];
  changes?: readonly Change[];
  /** Expired records that must be swept first, since they hold a unique value that the write needs. */
  lapsed?: string[];
  send?(): Promise<void>;
}

async function prepareOnce(scope: Scope, write: Write, receipt: Receipt | undefined): Promise<Prepared> {
  if (!receipt) return prepare(scope, write);
  // The receipt is looked for last: a twin that has just committed is the likely cause of any refusal.
  const [prepared] = await Promise.allSettled([prepare(scope, write, receipt)]);
  const earlier = await findEarlierWrite(scope, receipt);
  if (earlier) return { written: earlier };
  if (prepared.status === "rejected") throw prepared.reason;
  return prepared.value;
}

async function prepare(scope: Scope, write: Write, receipt?: Receipt): Promise<Prepared> {
  const { changes, preconditions = [], guards = [] } = await write.plan(scope);
  const written = changes.filter(({ isConsequence }) => !isConsequence).map(({ after }) => after);
  if (changes.length === 0) return { written };
  for (const { collection, operation } of written) {
    if (operation !== "expired") requireActive(collection);
  }

  const saved = changes.filter(({ erases }) => !erases).map(({ after }) => after);
  const rows = saved.map(packEntry);
  const groups = [...Map.groupBy(changes, ({ after }) => after.collection)];
  const [linkGuards, expiryGuards, lapsed] = await Promise.all([
    Promise.all(groups.map(([collection, group]) => checkLinks(scope, collection, group))),
    checkNewExpiries(scope, changes),
    Promise.all(groups.map(([collection, group]) => checkUnique(scope, collection, group))),
  ]);

  const send = await prepareCommit(scope, {
    collections: groups.map(([collection]) => collection),
    queries: [
      ...preconditions,
      ...guardVersions(scope, changes),
      ...retireVersions(scope, changes),
      ...saveRows(scope, rows),
      ...linkGuards.flat(),
      ...expiryGuards,
      ...guards,
      ...(receipt ? keepReceipt(scope, receipt, written) : []),
    ],
    events: eventsOf(changes, write.intent),
    largestBytes: Math.max(0, ...rows.map(({ bytes }) => bytes)),
    expiries: saved.filter(({ record }) => record.deletedAt === null).map(({ record }) => record.expiresAt),
  });
  return { written, changes, lapsed: lapsed.flat(), send };
}

/** Soft-deletes those of these records that have expired. */
export async function expire(scope: Scope, ids: readonly string[], planner = planRemoval): Promise<void> {
  const sweeper = { ...scope, viewer: systemViewer("expiry") };
  await perform(sweeper, {
    async plan(scope) {
      const entries = [...(await loadEntries(scope, ids)).values()];
      const due = entries.filter(({ record }) => record.status === "archived" && record.deletedAt === null);
      return planner(scope, due, "expiry");
    },
  });
}
