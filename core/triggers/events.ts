import type { JsonObject } from "../json.ts";

const WRITES = [
  "record_created",
  "record_updated",
  "record_deleted",
  "records_bulk_created",
  "records_bulk_updated",
  "records_bulk_deleted",
] as const;

export const RECORD_EVENTS = [
  ...WRITES,
  ...WRITES.map((write) => `${write}_failed` as const),
  "record_restored",
  "record_reverted",
  "record_expired",
] as const;

export type RecordEventName = (typeof RECORD_EVENTS)[number];

/** A record as the API shows it, with its secret fields masked. */
interface EventRecord {
  id: string;
  data: JsonObject;
}

/** Something that happened to a collection's records. */
export interface RecordEvent {
  event: RecordEventName;
  collection: { id: string; recordSlug: string };
  /** The record after the write, or as it last was. Absent for bulk events. */
  record?: EventRecord;
  /** The record before an update or a revert. */
  before?: EventRecord;
  /** The records of a bulk event. */
  recordIds?: string[];
  /** Why the write of a `_failed` event was refused. */
  error?: string;
}

/** By slug, which never changes, so that a trigger also hears a collection that is deleted and made again. */
export function topicOf({ recordSlug }: { recordSlug: string }, event: RecordEventName): string {
  return `${recordSlug}:${event}`;
}
