import { join, literal, type Sql, sql } from "../db/sql.ts";
import { invalid } from "../errors.ts";
import { limits } from "../limits/index.ts";
import { inLists } from "../records/rows.ts";
import { bytesOf } from "../text.ts";
import type { Row } from "./format.ts";
import { columnsOf, identifier, identifiers } from "./table-sql.ts";
import { type BackedUpTable, nameOf } from "./tables.ts";

/** Adds the rows that are not there yet. A column that an older archive lacks gets its default. */
export function insertsFor(table: BackedUpTable, rows: readonly Row[]): Sql[] {
  const known = columnsOf(table);
  const columns = [...new Set(rows.flatMap((row) => Object.keys(row)))];
  const unknown = columns.find((column) => !known.includes(column));
  if (unknown !== undefined) {
    throw invalid({
      field: `${nameOf(table)}.${unknown}`,
      message: "is unknown here. Is the archive from a newer Quire?",
    });
  }
  const into = sql`INSERT INTO ${identifier(nameOf(table))} (${identifiers(columns)})`;

  const packed = rows.map((row) => {
    const values = columns.map((column) => row[column] ?? null);
    const json = JSON.stringify(values);
    return { values, json, bytes: bytesOf(json) };
  });
  // Quoting can make a row too long for one parameter. Such a one has each value bound by itself.
  const { listed = [], alone = [] } = Object.groupBy(packed, ({ bytes }) =>
    bytes < limits.data.storedRowBytes ? "listed" : "alone",
  );
  const picks = join(columns.map((_, index) => sql`value ->> ${literal(index)}`));
  return [
    ...inLists(listed).map(
      (list) => sql`${into} SELECT ${picks} FROM json_each(${list}) WHERE 1 ON CONFLICT DO NOTHING`,
    ),
    ...alone.map(
      ({ values }) => sql`${into} VALUES (${join(values.map((value) => sql`${value}`))}) ON CONFLICT DO NOTHING`,
    ),
  ];
}
