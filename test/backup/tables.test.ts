import { globSync, readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { getTableName, is } from "drizzle-orm";
import { getTableConfig, SQLiteTable } from "drizzle-orm/sqlite-core";
import { expect, test } from "vitest";
import { BACKED_UP_TABLES, nameOf, TRANSIENT_TABLES } from "../../core/backup/tables.ts";
import { ROOT } from "../support/cli.ts";

test("every table is backed up or listed as transient in core/backup/tables.ts", async () => {
  const folder = new URL("../../core/db/schema/", import.meta.url);
  const modules = await Promise.all(readdirSync(folder).map((file) => import(new URL(file, folder).href)));
  const tables = modules.flatMap(Object.values).filter((value) => is(value, SQLiteTable));
  const listed = [...BACKED_UP_TABLES.map(nameOf), ...Object.keys(TRANSIENT_TABLES)];
  expect(listed.sort()).toEqual(tables.map(getTableName).sort());
});

test("whatever seals a secret is known to the backup", () => {
  const sealers = globSync("{core,workers,durable-objects,sdk}/**/*.{ts,tsx}", { cwd: ROOT })
    .filter((file) => !/^core\/(backup\/|secrets\.ts)/.test(file))
    .filter((file) => /\bseal(Object)?\(/.test(readFileSync(join(ROOT, file), "utf8")));
  // A new one that stores what it seals needs `secrets` in core/backup/tables.ts, and a sample in furnish().
  expect(sealers.sort()).toEqual([
    "core/functions/functions.ts",
    "core/functions/reruns.ts",
    "core/records/secrets.ts",
    "core/triggers/metadata.ts",
    // These two seal for the length of a sign-in.
    "workers/pages-runtime/sign-in/providers/discord.ts",
    "workers/pages-runtime/sign-in/visit.ts",
  ]);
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
