import { readOnly } from "../db/definitions.ts";
import { sql } from "../db/sql.ts";
import { invalid } from "../errors.ts";
import { limits } from "../limits/index.ts";
import { selectCached } from "../queries/cached.ts";
import { compileSelection } from "../queries/selection.ts";
import type { Scope } from "../scope.ts";
import { validate } from "../validate.ts";
import { type Collection, collectionChangeSchema, findProperty } from "./collection.ts";
import { getCollection } from "./load.ts";
import { type PropertyType, propertySchema } from "./property.ts";
import { updateCollection } from "./update.ts";

/** A field that records hold and the collection does not declare. */
export interface Suggestion {
  name: string;
  /** The commonest type among its values. */
  type: PropertyType;
  /** How many records have a value in it. */
  records: number;
  /** Whether some values have another type, which would stand in the way of accepting it. */
  isMixed: boolean;
}

const TYPE_OF_MEMBER = sql`CASE
  WHEN member.type IN ('integer', 'real') THEN 'number'
  WHEN member.type IN ('true', 'false') THEN 'boolean'
  WHEN member.type <> 'text' THEN member.type
  WHEN member.value = date(member.value, '+0 days') THEN 'date'
  WHEN member.value = strftime('%Y-%m-%dT%H:%M:%fZ', member.value) THEN 'datetime'
  ELSE 'string' END`;

const TEXT_TYPES = ["string", "date", "datetime"];
const MOST_KINDS = limits.data.properties * 10;

export function suggestProperties(scope: Scope, ref: string): Promise<Suggestion[]> {
  return readOnly(scope, async (scope) => {
    const collection = await getCollection(scope, ref);
    const kinds = await selectCached<{ name: string; kind: PropertyType; records: number }>(
      scope,
      collection,
      sql`member.key AS name, ${TYPE_OF_MEMBER} AS kind, count(*) AS records FROM records, json_each(data) AS member
          WHERE ${compileSelection(collection, {}).condition} AND member.type <> 'null' GROUP BY name, kind ORDER BY records DESC`,
      MOST_KINDS,
    );
    const undeclared = kinds
      .filter(({ name }) => !findProperty(collection, name))
      .sort((a, b) => b.records - a.records);
    const suggestions = [...Map.groupBy(undeclared, ({ name }) => name)].map(([name, group]): Suggestion => {
      const isText = group.length > 1 && group.every(({ kind }) => TEXT_TYPES.includes(kind));
      const records = group.reduce((sum, one) => sum + one.records, 0);
      return {
        name,
        type: isText ? "string" : (group[0]?.kind ?? "string"),
        records,
        isMixed: group.length > 1 && !isText,
      };
    });
    return suggestions.filter(({ name, type }) => propertySchema.safeParse({ name, type }).success);
  });
}

/** Declares the suggested fields that are named, or else all whose values have one type. */
export async function acceptSuggestions(scope: Scope, ref: string, names?: readonly string[]): Promise<Collection> {
  const suggestions = await suggestProperties(scope, ref);
  const unknown = names?.find((name) => !suggestions.some((one) => one.name === name));
  if (unknown !== undefined) throw invalid({ field: "names", message: `"${unknown}" is not among the suggestions` });
  const accepted = suggestions.filter(({ name, isMixed }) => names?.includes(name) ?? !isMixed);
  return updateCollection(scope, ref, ({ properties }) =>
    validate(collectionChangeSchema, {
      properties: [...properties, ...accepted.map(({ name, type }) => ({ name, type }))],
    }),
  );
}
