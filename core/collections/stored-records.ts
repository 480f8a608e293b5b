import { guard } from "../db/guard.ts";
import { literal, type Sql, select, sql } from "../db/sql.ts";
import { QuireError } from "../errors.ts";
import { isSameJson, type Json } from "../json.ts";
import { limits } from "../limits/index.ts";
import { jsonPathOf, undeletedIn } from "../queries/fields.ts";
import { checkValue } from "../records/check-data.ts";
import { type Link, linksOf } from "../records/links.ts";
import type { Scope } from "../scope.ts";
import type { Property } from "./property.ts";
import { changedProperties, closesFields, type Revision, secrecyChanges } from "./revision.ts";

/** A record that stands in the way. */
interface Obstacle {
  id: string;
  field: string;
  message: string;
}

const ROWS_AT_ONCE = 5000;

/**
 * Refuses a revision that stored records would break. Only those written after the change `since` are read.
 * Returns guards that nothing they refer to has gone meanwhile.
 */
export async function checkStoredRecords(scope: Scope, revision: Revision, since: number): Promise<Sql[]> {
  const { after, dropped } = revision;
  const changed = changedProperties(revision);
  const kept = changed.filter(({ name }) => !dropped.includes(name));
  const recent = sql`collection = ${literal(after.key)} AND change > ${since}`;
  const links = (await linksOf(scope, after)).filter(({ property }) => kept.includes(property));

  const broken = links.map((link) => brokenLinks(revision, link));
  const searches = [
    ...(closesFields(revision) ? [undeclaredValues(revision, recent)] : []),
    ...secrecyChanges(revision).map((name) => secretValues(name, recent)),
    ...kept.filter(({ isUnique }) => isUnique).map((property) => repeatedValues(revision, property)),
    ...broken,
  ];
  const found = await Promise.all(
    searches.map((search) =>
      select<Obstacle & { total: number }>(
        scope,
        sql`SELECT *, count(*) OVER () AS total FROM (${search}) LIMIT ${limits.data.examples}`,
      ),
    ),
  );
  const invalidValues = await findInvalidValues(scope, revision, changed, recent);

  const counts = [invalidValues.total, ...found.map((rows) => rows[0]?.total ?? 0)].filter((count) => count > 0);
  const examples = [...invalidValues.examples, ...found.flat()].slice(0, limits.data.examples);
  const [first] = examples;
  if (!first) return broken.map((search) => guard(sql`NOT EXISTS (${search})`));
  // One record may be in the way for several reasons.
  const most = Math.max(...counts);
  const count = `${counts.length > 1 ? "At least " : ""}${most} stored ${most === 1 ? "record" : "records"}`;
  const example = `In record ${first.id}, ${first.field} ${first.message}`;
  throw new QuireError("CONFLICT", `${count} would not fit this change, so nothing was changed. ${example}`, {
    details: examples.map(({ id, field, message }) => ({ field, message: `${message} (record ${id})` })),
  });
}

/** Soft-deleted records count too: they could not be restored with a field that the collection lacks. */
function undeclaredValues({ after, dropped }: Revision, recent: Sql): Sql {
  const known = JSON.stringify([...after.properties.map(({ name }) => name), ...dropped]);
  return sql`SELECT records.id, 'data.' || min(member.key) AS field,
      'has a value and would not be declared. To erase such values, name the field in dropFields' AS message
    FROM records, json_each(data) AS member
    WHERE ${recent} AND member.type <> 'null' AND member.key NOT IN (SELECT value FROM json_each(${known}))
    GROUP BY records.id`;
}

/** Past versions count too: they would go on showing what is meant to be secret. */
function secretValues(name: string, recent: Sql): Sql {
  const holds = sql`json_extract(data, ${jsonPathOf([name])}) IS NOT NULL`;
  return sql`SELECT id, ${`data.${name}`} AS field,
      'has or had a value, so isSecret cannot change. Add a new field, or name this one in dropFields' AS message
    FROM records WHERE ${recent} AND (${holds} OR EXISTS (
      SELECT 1 FROM record_history AS past WHERE (past.workspace, past.id) = (records.workspace, records.id) AND ${holds}))`;
}

/** A field's value as JSON, once any default has been filled in. */
function futureJson({ filled }: Revision, property: Property): Sql {
  const fallback = JSON.stringify(filled.includes(property) ? property.default : null);
  return sql`ifnull(nullif(data -> ${jsonPathOf([property.name])}, 'null'), ${fallback})`;
}

function repeatedValues(revision: Revision, property: Property): Sql {
  const { after } = revision;
  const value = sql`(${futureJson(revision, property)} ->> '$')`;
  return sql`SELECT id, ${`data.${property.name}`} AS field, 'must be unique, and ' || json_quote(held) || ' is repeated' AS message
    FROM (SELECT id, ${value} AS held, count(*) OVER (PARTITION BY ${value}) AS holders FROM records WHERE ${undeletedIn(after)})
    WHERE held IS NOT NULL AND holders > 1`;
}

function brokenLinks(revision: Revision, { property, isBroken, lack }: Link): Sql {
  return sql`SELECT records.id, ${`data.${property.name}`} AS field, ${`is refused: ${lack} `} || json_quote(min(link.value)) AS message
    FROM records, json_each(${futureJson(revision, property)}) AS link
    WHERE ${undeletedIn(revision.after)} AND link.type = 'text' AND ${isBroken(sql`link.value`)} GROUP BY records.id`;
}

/** Puts live records through the very checks that a write meets, reading only the fields that have new rules. */
async function findInvalidValues(
  scope: Scope,
  revision: Revision,
  changed: readonly Property[],
  recent: Sql,
): Promise<{ total: number; examples: Obstacle[] }> {
  const result = { total: 0, examples: [] as Obstacle[] };
  if (changed.length === 0) return result;
  const paths = JSON.stringify(changed.map(({ name }) => `$."${name}"`));
  const [{ largest = 0 } = {}] = await select<{ largest: number }>(
    scope,
    sql`SELECT largest_record AS largest FROM collections WHERE key = ${revision.after.key}`,
  );
  const count = Math.min(ROWS_AT_ONCE, Math.ceil(limits.data.resultBytes / (largest + 1)));

  let last: { createdAt: string; id: string } | undefined = { createdAt: "", id: "" };
  while (last) {
    const rows: { createdAt: string; id: string; held: string }[] = await select(
      scope,
      sql`SELECT created_at AS createdAt, id,
            (SELECT json_group_object(path.key, json(data -> path.value)) FROM json_each(${paths}) AS path
             WHERE data -> path.value IS NOT NULL) AS held
          FROM records INDEXED BY records_by_age
          WHERE ${recent} AND deleted_at IS NULL AND (created_at, id) > (${last.createdAt}, ${last.id})
          ORDER BY created_at, id LIMIT ${count}`,
    );
    for (const { id, held } of rows) {
      const values: Record<number, Json> = JSON.parse(held);
      const [problem] = changed.flatMap((property, index) => problemsOf(revision, property, values[index]));
      if (problem && ++result.total <= limits.data.examples) result.examples.push({ id, ...problem });
    }
    last = rows.length === count ? rows.at(-1) : undefined;
  }
  return result;
}

function problemsOf(
  { dropped, filled }: Revision,
  property: Property,
  stored: Json | undefined,
): Omit<Obstacle, "id">[] {
  const held = dropped.includes(property.name) ? undefined : stored;
  if ((held ?? null) === null && filled.includes(property)) return [];
  const { value, problems } = checkValue(property, held);
  if (problems.length > 0 || isSameJson(value, held)) return problems;
  return [{ field: `data.${property.name}`, message: `would have to be written as ${JSON.stringify(value)}` }];
}
