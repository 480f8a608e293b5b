import type { Collection } from "../collections/collection.ts";
import { join, literal, raw, type Sql, select, sql } from "../db/sql.ts";
import { invalid } from "../errors.ts";
import { limits } from "../limits/index.ts";
import { RECORD_TAIL, recordHead, type StoredRecord } from "../records/record.ts";
import type { Scope } from "../scope.ts";
import { tooLarge } from "../streams.ts";
import { validate } from "../validate.ts";
import { cursorAfter, type Stretch, stretchesAfter } from "./cursor.ts";
import { resolveField } from "./fields.ts";
import { sourceFor } from "./index-choice.ts";
import { pagingNumbersSchema, type Query } from "./query.ts";
import { compileSelection } from "./selection.ts";
import { type OrderKey, orderBy, parseSort, withTieBreak } from "./sort.ts";
import { mergeTitles, SORTED_TITLE, type Titles, titleOf, titlesSql } from "./titles.ts";
import type { Filter } from "./where.ts";

export interface QueryPlan extends Filter {
  collection: Collection;
  isLiveOnly: boolean;
  order: OrderKey[];
  stretches: Stretch[];
  offset: number;
  pageSize: number;
  /** Whether a page may end early to stay within the limit of bytes, as it may when a cursor leads on from it. */
  mayEndEarly: boolean;
}

export interface RawPage {
  /** Each record as JSON. */
  records: string[];
  titles: Titles;
  nextCursor: string | null;
}

type Row = { tail: string; [SORTED_TITLE]?: string | null } & Record<`titles${number}`, string | null>;

export function planQuery(collection: Collection, query: Query, keys = parseSort(collection, query.sort)): QueryPlan {
  const { page, pageSize, offset = (page - 1) * pageSize } = validate(pagingNumbersSchema, query);
  const { cursor } = query;
  if (cursor && offset > 0) throw invalid({ field: "cursor", message: "cannot be combined with page or offset" });
  const order = withTieBreak(keys);
  const stretches = cursor ? stretchesAfter(cursor, order) : [{ condition: raw("1"), order }];
  const isLiveOnly = (query.deleted ?? "exclude") === "exclude";
  return {
    ...compileSelection(collection, query),
    collection,
    isLiveOnly,
    order,
    stretches,
    offset,
    pageSize,
    mayEndEarly: cursor !== undefined,
  };
}

/** As `planQuery`, with the one order that depends on another collection. */
export async function planListing(scope: Scope, collection: Collection, query: Query): Promise<QueryPlan> {
  if (!query.sortByTitle) return planQuery(collection, query);
  const field = await titleOf(scope, resolveField(collection, query.sortByTitle.field, "sort"));
  return planQuery(collection, query, [{ field, descends: query.sortByTitle.direction === "desc" }]);
}

export async function readPage(scope: Scope, plan: QueryPlan, titled: readonly string[] = []): Promise<RawPage> {
  const { collection, pageSize } = plan;
  const columns = [sql`${RECORD_TAIL} AS tail`];
  for (const [index, name] of [...new Set(titled)].entries()) {
    const field = resolveField(collection, name, "titles");
    const titles = await titlesSql(scope, field, sql`json_extract(records.data, ${field.jsonPath ?? null})`);
    columns.push(sql`${titles} AS ${raw(`titles${index}`)}`);
  }

  const sortedBy = plan.order[0]?.field;
  if (sortedBy?.path === SORTED_TITLE) columns.push(sql`${sortedBy.value} AS ${raw(SORTED_TITLE)}`);
  const reading = { ...plan, columns: join(columns), source: await sourceFor(scope, plan) };
  const { rows, hasMore } = (await readAtOnce(scope, reading)) ?? (await readMeasured(scope, reading));
  const head = recordHead(collection);
  const shown = rows.slice(0, pageSize);
  const records = shown.map(({ tail }) => head + tail);
  const last = shown.at(-1);
  const placeOf = (row: Row): StoredRecord => ({ ...JSON.parse(head + row.tail), [SORTED_TITLE]: row[SORTED_TITLE] });
  return {
    records,
    titles:
      titled.length === 0
        ? {}
        : mergeTitles(shown.flatMap(({ tail: _tail, [SORTED_TITLE]: _title, ...titles }) => Object.values(titles))),
    nextCursor: hasMore && last ? cursorAfter(placeOf(last), plan.order) : null,
  };
}

interface Reading extends QueryPlan {
  source: Sql;
  columns: Sql;
}

// The stretch comes first: of two bounds on one field, SQLite seeks to the one that it meets first.
function selectStretch({ source, columns, condition, offset }: Reading, stretch: Stretch, limit: Sql): Sql {
  return sql`SELECT ${columns} FROM ${source} WHERE ${stretch.condition} AND ${condition}
             ORDER BY ${orderBy(stretch.order)} LIMIT ${limit} OFFSET ${offset}`;
}

interface Rows {
  rows: Row[];
  hasMore: boolean;
}

/** Reads nothing, and gives `undefined`, if the collection has records so large that a page might not fit. */
async function readAtOnce(scope: Scope, plan: Reading): Promise<Rows | undefined> {
  const wanted = plan.pageSize + 1;
  const safeBytes = Math.floor(limits.data.resultBytes / wanted / Math.max(plan.stretches.length, 1));
  const fits = sql`(SELECT largest_record <= ${safeBytes} FROM collections WHERE key = ${literal(plan.collection.key)})`;
  const limit = sql`iif(${fits}, ${wanted}, 0)`;
  const stretches = plan.stretches.map((stretch) => select<Row>(scope, selectStretch(plan, stretch, limit)));
  const [[safety], ...found] = await Promise.all([
    select<{ fits: number }>(scope, sql`SELECT ${fits} AS fits`),
    ...stretches,
  ]);
  const rows = found.flat();
  return safety?.fits ? { rows, hasMore: rows.length > plan.pageSize } : undefined;
}

/** Asks for the sizes first, and then for as many records as fit. */
async function readMeasured(scope: Scope, plan: Reading): Promise<Rows> {
  const { resultBytes } = limits.data;
  const size = raw("octet_length(data) + octet_length(metadata) AS bytes");
  const sizes = await Promise.all(
    plan.stretches.map((stretch) =>
      select<{ bytes: number }>(scope, selectStretch({ ...plan, columns: size }, stretch, sql`${plan.pageSize + 1}`)),
    ),
  );

  let [count, total] = [0, 0];
  for (const { bytes } of sizes.flat().slice(0, plan.pageSize)) {
    total += bytes;
    if (total <= resultBytes) count++;
  }
  if (total > resultBytes && !plan.mayEndEarly) {
    throw tooLarge(`Ask for at most ${count} of these records at a time: the page`, resultBytes);
  }

  let left = count;
  const found = plan.stretches.map((stretch, index) => {
    const taken = Math.min(left, sizes[index]?.length ?? 0);
    left -= taken;
    return select<Row>(scope, selectStretch(plan, stretch, sql`${taken}`));
  });
  return { rows: (await Promise.all(found)).flat(), hasMore: sizes.flat().length > count };
}
