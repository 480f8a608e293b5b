import { changeDefinitions, guard } from "../db/guard.ts";
import { listOf, type Sql, select, sql, statement } from "../db/sql.ts";
import { invalid } from "../errors.ts";
import { jsonPathOf, locateField } from "../queries/fields.ts";
import { foldedFields } from "../queries/fold.ts";
import { checkValue } from "../records/check-data.ts";
import { commitStatements } from "../records/commit.ts";
import type { Scope } from "../scope.ts";
import { bytesOf } from "../text.ts";
import { checkDefinition } from "./check-definition.ts";
import { type Collection, type CollectionChange, findProperty, settingsOf } from "./collection.ts";
import { ownIndexStatements } from "./indexes.ts";
import { getCollection, listCollections } from "./load.ts";
import { FIELD_NAME, type Property } from "./property.ts";
import { affectsRecords, closesFields, type Revision } from "./revision.ts";
import { checkStoredRecords } from "./stored-records.ts";

type Changer = CollectionChange | ((collection: Collection) => CollectionChange);

/** Changes the settings that are given. It is refused if stored records would not fit, and erases only `dropFields`. */
export function updateCollection(
  scope: Scope,
  ref: string,
  change: Changer,
  { dryRun = false } = {},
): Promise<Collection> {
  // When writes get in between the check and the change, only the records that they wrote are checked again.
  let checked = { revision: "", since: 0 };

  return changeDefinitions(scope, async (scope) => {
    const before = await getCollection(scope, ref);
    const others = (await listCollections(scope)).filter(({ id }) => id !== before.id);
    const revision = revise(before, typeof change === "function" ? change(before) : change, others);
    const { after, dropped, filled } = revision;
    const guards: Sql[] = [];

    if (affectsRecords(revision)) {
      const counter = sql`SELECT changes FROM collections WHERE key = ${after.key}`;
      const [{ changes = 0 } = {}] = await select<{ changes: number }>(scope, counter);
      const name = JSON.stringify([before, settingsOf(after)]);
      const since = checked.revision === name ? checked.since : 0;
      guards.push(...(await checkStoredRecords(scope, revision, since)));
      checked = { revision: name, since: changes };
      guards.push(guard(sql`(${counter}) = ${changes}`));
    }
    const growth = bytesOf(JSON.stringify(filled.map((property) => [property.name, property.default])));
    const queries = [
      sql`UPDATE collections SET definition = ${JSON.stringify(settingsOf(after))}, updated_at = ${after.updatedAt},
            largest_record = largest_record + ${growth} WHERE key = ${after.key}`,
      ...dropped.flatMap((name) => erase(after, name)),
      ...eraseNulls(revision),

      ...filled.map((property) => fill(after, property)),
    ];
    const indexes = await ownIndexStatements(scope, after);
    if (dryRun) return { statements: [], result: after };

    const { statements, deliver } = await commitStatements(scope, { collections: [after], queries });
    const unchanged = guards.map((query) => statement(scope, query));
    return { statements: [...unchanged, ...statements, ...indexes], deliver, result: after };
  });
}

function revise(before: Collection, change: CollectionChange, others: readonly Collection[]): Revision {
  const { dropFields: dropped = [], recordSlug = before.recordSlug, ...settings } = change;
  if (recordSlug !== before.recordSlug) {
    throw invalid({ field: "recordSlug", message: "cannot be changed, since pages, functions and URLs rely on it" });
  }
  const misnamed = dropped.find((name) => !FIELD_NAME.test(name));
  if (misnamed !== undefined) throw invalid({ field: "dropFields", message: `"${misnamed}" is not a top-level field` });

  const properties = settings.properties ?? before.properties.filter(({ name }) => !dropped.includes(name));
  const after = checkDefinition({ ...before, ...settings, properties, updatedAt: new Date().toISOString() }, others);
  for (const other of others) {
    for (const { target, displayField, name } of other.properties) {
      if (target !== recordSlug || displayField === undefined) continue;
      locateField(after, `data.${displayField}`, `displayField of ${other.recordSlug}.${name}`);
    }
  }
  const filled = after.properties.filter(({ name, required, default: value = null }) => {
    const wasRequired = findProperty(before, name)?.required && !dropped.includes(name);
    return required && value !== null && !wasRequired;
  });
  return { before, after, dropped, filled };
}

/** Erases a field from every record of the collection, soft-deleted ones and past versions included. */
function erase({ key, workspaceSlug }: Collection, name: string): Sql[] {
  const path = jsonPathOf([name]);
  const holds = sql`json_type(data, ${path}) IS NOT NULL`;
  return [
    sql`UPDATE record_history SET data = json_remove(data, ${path})
        WHERE workspace = ${workspaceSlug} AND id IN (SELECT id FROM records WHERE collection = ${key}) AND ${holds}`,
    sql`UPDATE records SET data = json_remove(data, ${path}), secrets = json_remove(secrets, ${path}),
          folded = json_remove(folded, ${path})
        WHERE collection = ${key} AND ${holds}`,
  ];
}

/** A null in a field that is no longer declared is no data, but would fail the record's next write. */
function eraseNulls(revision: Revision): Sql[] {
  if (!closesFields(revision)) return [];
  const declared = listOf(revision.after.properties.map(({ name }) => name));
  const strays = sql`FROM json_each(data) AS member WHERE member.key NOT IN ${declared}`;
  return [
    sql`UPDATE records SET data = json_patch(data, (SELECT json_group_object(member.key, NULL) ${strays}))
        WHERE collection = ${revision.after.key} AND EXISTS (SELECT 1 ${strays})`,
  ];
}

function fill({ key }: Collection, property: Property): Sql {
  const path = jsonPathOf([property.name]);
  const value = checkValue(property, property.default).value ?? null;
  const folded = JSON.stringify(foldedFields({ [property.name]: value }) ?? {});
  return sql`UPDATE records SET data = json_set(data, ${path}, json(${JSON.stringify(value)})),
      folded = nullif(json_patch(ifnull(folded, '{}'), ${folded}), '{}')
    WHERE collection = ${key} AND json_extract(data, ${path}) IS NULL`;
}
