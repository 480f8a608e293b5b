import * as z from "zod";
import type { Collection } from "../collections/collection.ts";
import { raw, render, sql } from "../db/sql.ts";
import { STATUS } from "../queries/fields.ts";
import { jsonObjectSchema } from "./json.ts";

export const recordSchema = z.object({
  collectionId: z.string(),
  /** The same as `collectionId`. */
  structureId: z.string(),
  recordSlug: z.string(),
  workspaceId: z.string(),
  id: z.string(),
  data: jsonObjectSchema,
  metadata: jsonObjectSchema,
  /** `archived` once it is soft-deleted or has expired. */
  status: z.enum(["active", "archived"]),
  version: z.int(),
  createdAt: z.string(),
  updatedAt: z.string(),
  createdBy: z.string().nullable(),
  updatedBy: z.string().nullable(),
  deletedAt: z.string().nullable(),
  expiresAt: z.string().nullable(),
});

/** A record as every caller sees it, with its secrets masked. */
export type StoredRecord = z.output<typeof recordSchema>;

export const OPERATIONS = ["created", "updated", "deleted", "restored", "reverted", "expired"] as const;
export type Operation = (typeof OPERATIONS)[number];

/** Sealed values by field. */
export type Secrets = Record<string, string>;

/** All that is stored of a record. */
export interface Entry {
  collection: Collection;
  record: StoredRecord;
  secrets: Secrets;
  /** What made this version. */
  operation: Operation;
}

export function placeOf({
  id,
  recordSlug,
  workspaceSlug,
}: Collection): Pick<StoredRecord, "collectionId" | "structureId" | "recordSlug" | "workspaceId"> {
  return { collectionId: id, structureId: id, recordSlug, workspaceId: workspaceSlug };
}

/** The start of a record's JSON, which is the same throughout a collection. */
export function recordHead(collection: Collection): string {
  return `${JSON.stringify(placeOf(collection)).slice(0, -1)},`;
}

/** The rest of it, put together by the database so that a list need not be parsed in order to be sent. */
export const RECORD_TAIL = raw(
  render(sql`'"id":"' || id || '","data":' || data || ',"metadata":' || metadata || ',"status":"' || ${STATUS}
    || '","version":' || version || ',"createdAt":"' || created_at || '","updatedAt":"' || updated_at
    || '","createdBy":' || json_quote(created_by) || ',"updatedBy":' || json_quote(updated_by)
    || ',"deletedAt":' || json_quote(deleted_at) || ',"expiresAt":' || json_quote(expires_at) || '}'`).text,
);
