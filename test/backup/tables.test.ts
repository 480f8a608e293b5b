import { readdirSync } from "node:fs";
import { getTableName, is } from "drizzle-orm";
import { getTableConfig, SQLiteTable } from "drizzle-orm/sqlite-core";
import { expect, test } from "vitest";
import { BACKED_UP_TABLES, nameOf, TRANSIENT_TABLES } from "../../core/backup/tables.ts";

test("every table is backed up or listed as transient in core/backup/tables.ts", async () => {
  const folder = new URL("../../core/db/schema/", import.meta.url);
  const modules = await Promise.all(readdirSync(folder).map((file) => import(new URL(file, folder).href)));
  const tables = modules.flatMap(Object.values).filter((value) => is(value, SQLiteTable));
  const listed = [...BACKED_UP_TABLES.map(nameOf), ...Object.keys(TRANSIENT_TABLES)];
  expect(listed.sort()).toEqual(tables.map(getTableName).sort());
});

test.each(BACKED_UP_TABLES.map((table) => [nameOf(table), table]))(
  "the key of %s is unique in a workspace, so paging skips no row and a second restore adds none",
  (_, { schema, key }) => {
    const { columns, primaryKeys, indexes } = getTableConfig(schema);
    const uniques = [
      ...columns.filter(({ primary }) => primary).map((column) => [column]),
      ...primaryKeys.map(({ columns }) => columns),
      ...indexes.filter(({ config }) => config.unique && !config.where).map(({ config }) => config.columns),
    ];
    expect(uniques.some((unique) => unique.every(({ name }) => [...key, "workspace"].includes(name)))).toBe(true);
  },
);
