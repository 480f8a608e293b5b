import { createHash } from "node:crypto";
import { isObject, type Json, type JsonObject } from "../../core/json.ts";
import { call, listAll, type Site } from "../site.ts";
import type { Kind, Stored } from "./kind.ts";
import { KINDS } from "./kinds/index.ts";

export type StoredDefinition = Stored & { kind: Kind };

/** The hashes of a file and of its stored form when the two last agreed. */
export interface Applied {
  key: string;
  fileHash: string;
  siteHash: string;
}

export function keyOf({ kind, name }: { kind: Kind; name: string }): string {
  return `${kind.path}/${name}`;
}

/** The same for the same content, whatever the order of its keys or the ends of its lines. */
export function hashOf(content: Json): string {
  const canonical = JSON.stringify(content, (_key, value: Json) => {
    if (typeof value === "string") return value.replaceAll("\r\n", "\n");
    return isObject(value) ? Object.fromEntries(Object.entries(value).sort(([a], [b]) => (a < b ? -1 : 1))) : value;
  });
  return createHash("sha256").update(canonical).digest("hex");
}

/** Every definition on the site, by key. Ids are replaced by names, which mean the same on any site. */
export async function takeSnapshot(site: Site): Promise<Map<string, StoredDefinition>> {
  const lists = KINDS.map(async (kind) => (await kind.list(site)).map((stored) => ({ ...stored, kind })));
  const all = (await Promise.all(lists)).flat();
  const names = new Map<unknown, string>(all.map(({ id, name }) => [id, name]));
  const portable = (content: JsonObject): JsonObject =>
    JSON.parse(JSON.stringify(content), (_key, value) => names.get(value) ?? value);
  return new Map(all.map((stored) => [keyOf(stored), { ...stored, content: portable(stored.content) }]));
}

export async function readApplied(site: Site): Promise<Map<string, Applied>> {
  return new Map((await listAll<Applied>(site, "/applied-files")).map((applied) => [applied.key, applied]));
}

export async function recordApplied(site: Site, files: readonly Applied[]): Promise<void> {
  if (files.length > 0) await call(site, "POST", "/applied-files", { files });
}
