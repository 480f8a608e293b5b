import type { Collection } from "../collections/collection.ts";
import { getCollection } from "../collections/load.ts";
import type { Property } from "../collections/property.ts";
import { guard } from "../db/guard.ts";
import { type Sql, select, sql } from "../db/sql.ts";
import { type ErrorDetail, invalid } from "../errors.ts";
import { own } from "../json.ts";
import { limits } from "../limits/index.ts";
import { IS_UNEXPIRED } from "../queries/fields.ts";
import type { Scope } from "../scope.ts";
import { type Change, placeIn } from "./change.ts";
import { idsIn } from "./json.ts";

/** A field whose values are the ids of other things, which must exist. */
export interface Link {
  property: Property;
  /** A condition that holds when the id names nothing that the field may hold. */
  isBroken(id: Sql): Sql;
  /** Whether the id names something that this dry run has made. */
  isUnsaved(id: string): boolean;
  /** How a refusal begins, before the id. */
  lack: string;
}

export function restricts({ onDelete = "restrict" }: Property): boolean {
  return onDelete === "restrict";
}

export async function linksOf(scope: Scope, collection: Collection): Promise<Link[]> {
  const links: Link[] = [];
  for (const property of collection.properties) {
    if (property.type === "file") {
      links.push({
        property,
        isBroken: (id) =>
          sql`NOT EXISTS (SELECT 1 FROM files WHERE workspace = ${scope.workspace} AND files.id = ${id})`,
        isUnsaved: (id) => scope.unsaved?.fileIds.has(id) ?? false,
        lack: "there is no file",
      });
    }
    if (property.target === undefined) continue;
    const target = property.target === collection.recordSlug ? collection : await getCollection(scope, property.target);
    links.push({
      property,
      isBroken: (id) => sql`NOT EXISTS (SELECT 1 FROM records AS target INDEXED BY records_by_id
        WHERE workspace = ${scope.workspace} AND target.id = ${id}
          AND collection = ${target.key} AND deleted_at IS NULL AND ${IS_UNEXPIRED})`,
      isUnsaved: (id) => scope.unsaved?.hasRecord(id, target.id) ?? false,
      lack: `"${target.recordSlug}" has no record`,
    });
    if (!restricts(property)) continue;
    links.push({
      property,
      isBroken: (id) => sql`EXISTS (SELECT 1 FROM records AS target INDEXED BY records_by_id
        WHERE workspace = ${scope.workspace} AND target.id = ${id}
          AND deleted_at IS NULL AND expires_at IS NOT NULL AND ${IS_UNEXPIRED})`,
      isUnsaved: () => false,
      lack: "needs an onDelete of set_null or cascade to name a record that will expire:",
    });
  }
  return links;
}

/** The ids that a change brings into a field. Those that it held before are not looked at again. */
function gained({ before, after }: Change, { name }: Property): string[] {
  if (after.record.status !== "active") return [];
  const held = new Set(before?.record.status === "active" ? idsIn(own(before.record.data, name)) : []);
  return idsIn(own(after.record.data, name)).filter((id) => !held.has(id));
}

/** Refuses changes that name a missing record or file. Returns guards, to follow the write, that none has gone since. */
export async function checkLinks(scope: Scope, collection: Collection, changes: readonly Change[]): Promise<Sql[]> {
  const checks = (await linksOf(scope, collection)).map(async (link) => {
    const ids = new Set(changes.flatMap((change) => gained(change, link.property)).filter((id) => !link.isUnsaved(id)));
    if (ids.size === 0) return { guards: [], problems: [] };
    const broken = sql`SELECT given.value AS id FROM json_each(${JSON.stringify([...ids])}) AS given
                       WHERE ${link.isBroken(sql`given.value`)}`;
    const missing = new Set((await select<{ id: string }>(scope, broken)).map(({ id }) => id));

    const problems = changes.flatMap((change): ErrorDetail[] => {
      const id = gained(change, link.property).find((one) => missing.has(one));
      return id === undefined
        ? []
        : [{ ...placeIn(change.index, `data.${link.property.name}`), message: `${link.lack} "${id}"` }];
    });
    return { guards: [guard(sql`NOT EXISTS (${broken})`)], problems };
  });

  const checked = await Promise.all(checks);
  const problems = checked.flatMap((one) => one.problems);
  if (problems.length > 0) throw invalid(...problems.slice(0, limits.data.problems));
  return checked.flatMap((one) => one.guards);
}
