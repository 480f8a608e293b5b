import * as z from "zod";
import { type Collection, ttlSchema } from "../collections/collection.ts";
import { instantSchema } from "../collections/field-types/datetime.ts";
import type { Sql } from "../db/sql.ts";
import { invalid, QuireError } from "../errors.ts";
import { newId } from "../ids.ts";
import type { JsonObject } from "../json.ts";
import { SECOND } from "../limits/units.ts";
import type { Scope } from "../scope.ts";
import { validate } from "../validate.ts";
import { checkData, withDefaults } from "./check-data.ts";
import { toJsonObject } from "./json.ts";
import { type Entry, type Operation, placeOf, type StoredRecord } from "./record.ts";
import { type Content, sealSecrets } from "./secrets.ts";

/** One record's step from a version to the next, decided and not yet saved. */
export interface Change {
  before?: Entry;
  after: Entry;
  /** A hard delete: nothing of the record is kept. */
  erases?: boolean;
  /** Brought about by a delete rule, not asked for. */
  isConsequence?: boolean;
  /** Its place in a bulk call, counted from 0. */
  index?: number;
}

/** What a write is to do. Its guards roll it back unless all is as it expects. */
export interface Plan {
  changes: Change[];
  /** Guards that come before the changes. */
  preconditions?: Sql[];
  /** Guards that follow them. */
  guards?: Sql[];
}

/** What may be set on a record beside its data. */
export interface Extras {
  metadata?: JsonObject;
  /** Wins over `ttlSeconds`. `null` means never. */
  expiresAt?: string | null;
  ttlSeconds?: number;
}

const expirySchema = z.object({ expiresAt: instantSchema.nullish(), ttlSeconds: ttlSchema.optional() });

export function expiryIn(seconds: number | null): string | null {
  return seconds === null ? null : new Date(Date.now() + seconds * SECOND).toISOString();
}

function settle(extras: Extras): Partial<StoredRecord> {
  const { ttlSeconds, expiresAt = ttlSeconds === undefined ? undefined : expiryIn(ttlSeconds) } = validate(
    expirySchema,
    extras,
  );
  if (extras.expiresAt && expiresAt && Date.parse(expiresAt) <= Date.now()) {
    throw invalid({ field: "expiresAt", message: "must be in the future" });
  }
  return {
    ...(expiresAt !== undefined && { expiresAt }),
    ...(extras.metadata !== undefined && { metadata: toJsonObject(extras.metadata, "metadata") }),
  };
}

export function requireActive({ status, recordSlug }: Collection): void {
  if (status === "active") return;
  throw new QuireError("CONFLICT", `"${recordSlug}" is inactive. Set its status to active to change its records.`);
}

export function requireVersion({ record }: Entry, expected: number | undefined): void {
  if (expected === undefined || expected === record.version) return;
  const message = `The record has changed: it is at version ${record.version}, not ${expected}. Read it again.`;
  throw new QuireError("VERSION_CONFLICT", message);
}

export function newContent(scope: Scope, collection: Collection, given: unknown): Promise<Content> {
  return sealSecrets(
    scope.env,
    collection,
    checkData(collection, withDefaults(collection, toJsonObject(given, "data"))),
  );
}

export async function creation(scope: Scope, collection: Collection, given: unknown, extras: Extras): Promise<Change> {
  const { data, secrets } = await newContent(scope, collection, given);
  const [now, author] = [new Date().toISOString(), scope.viewer?.id ?? null];
  const record: StoredRecord = {
    ...placeOf(collection),
    id: newId(),
    data,
    metadata: {},
    status: "active",
    version: 1,
    createdAt: now,
    updatedAt: now,
    createdBy: author,
    updatedBy: author,
    deletedAt: null,
    expiresAt: expiryIn(collection.defaultTtlSeconds),
    ...settle(extras),
  };
  return { after: { collection, record, secrets, operation: "created" } };
}

export function nextVersion(scope: Scope, before: Entry, operation: Operation, changed: Partial<StoredRecord>): Entry {
  const stamp = { updatedAt: new Date().toISOString(), updatedBy: scope.viewer?.id ?? null };
  return {
    ...before,
    operation,
    record: { ...before.record, ...stamp, version: before.record.version + 1, ...changed },
  };
}

/** Gives a record this data in place of all that it had. */
export async function replacement(
  scope: Scope,
  before: Entry,
  whole: JsonObject,
  extras: Extras,
  operation: Operation = "updated",
): Promise<Change> {
  const checked = checkData(before.collection, whole, before.record.data);
  const { data, secrets } = await sealSecrets(scope.env, before.collection, checked, before.secrets);
  return { before, after: { ...nextVersion(scope, before, operation, { data, ...settle(extras) }), secrets } };
}

/** Changes the fields that are named, and no others. */
export function patch(scope: Scope, before: Entry, fields: unknown, extras: Extras): Promise<Change> {
  return replacement(scope, before, { ...before.record.data, ...toJsonObject(fields, "data") }, extras);
}

/** A detail's field and row, for a record that may be one of a bulk call's. */
export function placeIn(index: number | undefined, field: string): { field: string; row?: number } {
  return index === undefined ? { field } : { field: `records[${index}].${field}`, row: index + 1 };
}
