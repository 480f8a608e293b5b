import { findCollection } from "../collections/load.ts";
import { readOnly } from "../db/definitions.ts";
import type { QuireError } from "../errors.ts";
import type { Scope } from "../scope.ts";
import type { RecordEvent } from "../triggers/events.ts";
import { listenersOf, raiseEvent } from "../triggers/outbox.ts";
import type { Change } from "./change.ts";
import { loadEntries } from "./entries.ts";

/** What a call sets out to do. */
export interface Intent {
  verb: "created" | "updated" | "deleted";
  isBulk?: boolean;
  /** The collection that it writes to, or else a record that it changes. */
  collection?: string;
  recordId?: string;
}

/** One event for each record, or for a bulk call one for each collection. Delete rules always give one a record. */
export function eventsOf(changes: readonly Change[], intent?: Intent): RecordEvent[] {
  const isSingle = ({ isConsequence }: Change): boolean => !intent?.isBulk || isConsequence === true;
  const events = changes.filter(isSingle).map(({ before, after: { collection, record, operation } }): RecordEvent => {
    const replaces = operation === "updated" || operation === "reverted";
    return { event: `record_${operation}`, collection, record, before: replaces ? before?.record : undefined };
  });
  if (!intent?.isBulk) return events;

  const asked = changes.filter((change) => !isSingle(change));
  const bulk = [...Map.groupBy(asked, ({ after }) => after.collection)].map(
    ([collection, group]): RecordEvent => ({
      event: `records_bulk_${intent.verb}`,
      collection,
      recordIds: group.map(({ after }) => after.record.id),
    }),
  );
  return [...bulk, ...events];
}

/** Tells the triggers that listen for it that a write was refused. */
export async function raiseFailure(scope: Scope, intent: Intent, error: QuireError): Promise<void> {
  const { verb, isBulk, recordId } = intent;
  const subject = await readOnly({ ...scope }, async (scope) => {
    const topics = [...(await listenersOf(scope)).keys()];
    if (!topics.some((topic) => topic.endsWith("_failed"))) return undefined;
    const entry = recordId === undefined ? undefined : (await loadEntries(scope, [recordId])).get(recordId);
    const collection = entry?.collection ?? (await findCollection(scope, intent.collection ?? ""));
    return collection && { collection, record: isBulk ? undefined : entry?.record };
  });
  const event = isBulk ? (`records_bulk_${verb}_failed` as const) : (`record_${verb}_failed` as const);
  if (subject) await raiseEvent(scope, { event, ...subject, error: error.message });
}
