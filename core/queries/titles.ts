import { type Collection, findProperty, titleField } from "../collections/collection.ts";
import { getCollection } from "../collections/load.ts";
import { literal, raw, type Sql, sql } from "../db/sql.ts";
import { invalid } from "../errors.ts";
import type { Scope } from "../scope.ts";
import { type Field, jsonPathOf, NOW } from "./fields.ts";

/** What to call each referenced record, by its id. One that is deleted, or has nothing to be called by, is absent. */
export type Titles = Record<string, string>;

const TITLE_LENGTH = 500;

export async function targetOf(scope: Scope, { property, path }: Field, at: string): Promise<Collection> {
  if (!property?.target) throw invalid({ field: at, message: `"${path}" is not a reference` });
  return getCollection(scope, property.target);
}

/** A JSON object of titles for the ids in `ids`, which is one id or, for a list field, a JSON list of them. */
export async function titlesSql(scope: Scope, field: Field, ids: Sql): Promise<Sql> {
  const target = await targetOf(scope, field, "titles");
  const shown = field.property?.displayField ?? titleField(target);
  if (shown === undefined || findProperty(target, shown)?.isSecret) return raw("NULL");
  const title = sql`substr(json_extract(target.data, ${jsonPathOf([shown])}), 1, ${literal(TITLE_LENGTH)})`;
  const isNamed = field.isList ? sql`IN (SELECT value FROM json_each(${ids}))` : sql`= ${ids}`;
  return sql`(SELECT json_group_object(target.id, ${title}) FROM records AS target INDEXED BY records_by_id
    WHERE target.workspace = ${scope.workspace} AND target.id ${isNamed} AND target.deleted_at IS NULL
      AND (target.expires_at IS NULL OR target.expires_at > ${NOW}))`;
}

export function mergeTitles(objects: readonly (string | null | undefined)[]): Titles {
  const entries = objects.flatMap((json) => Object.entries<string | null>(JSON.parse(json ?? "{}")));
  return Object.fromEntries(entries.filter((entry): entry is [string, string] => Boolean(entry[1])));
}
