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

/** Selects from the records that `ids` names, which is one id or, for a list field, a JSON list of them. */
async function fromTargets(scope: Scope, field: Field, ids: Sql, columnOf: (title: Sql) => Sql): Promise<Sql> {
  const target = await targetOf(scope, field, "titles");
  const shown = field.property?.displayField ?? titleField(target);
  if (shown === undefined || findProperty(target, shown)?.isSecret) return raw("NULL");
  const title = sql`substr(json_extract(target.data, ${jsonPathOf([shown])}), 1, ${literal(TITLE_LENGTH)})`;
  const isNamed = field.isList ? sql`IN (SELECT value FROM json_each(${ids}))` : sql`= ${ids}`;
  return sql`(SELECT ${columnOf(title)} FROM records AS target INDEXED BY records_by_id
    WHERE target.workspace = ${scope.workspace} AND target.id ${isNamed} AND target.deleted_at IS NULL
      AND (target.expires_at IS NULL OR target.expires_at > ${NOW}))`;
}

/** A JSON object of titles, by id. */
export function titlesSql(scope: Scope, field: Field, ids: Sql): Promise<Sql> {
  return fromTargets(scope, field, ids, (title) => sql`json_group_object(target.id, ${title})`);
}

/** Where a record's place in an order by title is kept, beside the record, for a cursor to be made from. */
export const SORTED_TITLE = "sortedTitle";

/** The title of the record that a reference points to, as a field to sort by. */
export async function titleOf(scope: Scope, field: Field): Promise<Field> {
  const id = sql`json_extract(records.data, ${field.jsonPath ?? null})`;
  const value = await fromTargets(scope, field, id, (title) => title);
  return { path: SORTED_TITLE, type: "string", isList: false, value, key: sql`${value} COLLATE NOCASE` };
}

export function mergeTitles(objects: readonly (string | null | undefined)[]): Titles {
  const entries = objects.flatMap((json) => Object.entries<string | null>(JSON.parse(json ?? "{}")));
  return Object.fromEntries(entries.filter((entry): entry is [string, string] => Boolean(entry[1])));
}
