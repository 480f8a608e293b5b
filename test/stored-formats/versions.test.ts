import { readdirSync, readFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { DatabaseSync } from "node:sqlite";
import { deserialize } from "node:v8";
import { describe, expect, test } from "vitest";
import { folderWith, ROOT } from "../support/cli.ts";
import { SNAPSHOTS, storedFiles, unpack } from "./archive.ts";

/** Keys of a Durable Object whose shape is versioned by another key's value. */
const VERSIONED_BY = { seen: "page", step: "run", log: "run", result: "run" } as Record<string, string>;

function parsed(value: unknown): any {
  try {
    return typeof value === "string" ? JSON.parse(value) : value;
  } catch {
    return value;
  }
}

const isShape = (value: unknown) => typeof value === "object" && value !== null;
const isListOfText = (value: unknown) => Array.isArray(value) && value.every((item) => typeof item === "string");
const hasVersion = (value: any) => Number.isInteger(value?.v ?? value?.version);

function tablesIn(file: string): [string, Record<string, any>[]][] {
  using database = new DatabaseSync(file, { readBigInts: true });
  const names = database.prepare("SELECT name FROM sqlite_schema WHERE type = 'table'").all();
  return names.map(({ name }) => [String(name), database.prepare(`SELECT * FROM "${name}"`).all()]);
}

describe.each(readdirSync(SNAPSHOTS))("%s", (name) => {
  function files(pattern: RegExp) {
    const state = folderWith();
    unpack(join(SNAPSHOTS, name), state);
    const found = storedFiles(state).filter((path) => pattern.test(path.slice(state.length)));
    expect(found).not.toEqual([]);
    return found;
  }

  test("each piece of JSON in D1 has a version, in itself or in its row", () => {
    const cells = files(/\/d1\/.*\.sqlite$/)
      .flatMap(tablesIn)
      .flatMap(([table, rows]) =>
        rows.flatMap((row) => Object.keys(row).map((column) => ({ table, column, row, value: parsed(row[column]) }))),
      );
    const shapes = cells.filter(({ value }) => isShape(value) && !isListOfText(value));
    const bare = shapes.filter(({ row, value }) => !row.format && !hasVersion(value));
    expect(shapes.length).toBeGreaterThan(100);
    expect(new Set(bare.map(({ table, column }) => `${table}.${column}`))).toEqual(new Set());
  });

  test("each value in a Durable Object has one, or belongs to a value that has", () => {
    const objects = files(/(MessagePage|ActionRun|WorkspaceCoordinator)\/.*\.sqlite$/)
      .flatMap(tablesIn)
      .filter(([table]) => table === "_cf_KV")
      .map(([, rows]) => new Map<string, unknown>(rows.map(({ key, value }) => [key, parsed(deserialize(value))])));
    const bare = objects.flatMap((values) =>
      [...values.keys()].filter((key) => !hasVersion(values.get(VERSIONED_BY[key.split(":")[0]!] ?? key))),
    );
    expect(objects.length).toBeGreaterThan(5);
    expect(bare).toEqual([]);
  });

  test("each piece of JSON in R2 has one", () => {
    const shapes = files(/\/blobs\//)
      .map((path) => parsed(readFileSync(path, "utf8")))
      .filter(isShape);
    expect(new Set(shapes.map(hasVersion))).toEqual(new Set([true]));
  });

  test("it holds no path of the machine that made it, and no secret in the clear", () => {
    const bytes = files(/./)
      .map((path) => readFileSync(path, "latin1"))
      .join("\n");
    const paths = [ROOT, `${tmpdir()}/`, "/home/", "/Users/", "file://", "node_modules"];
    expect([...paths, "sealed 1", "sealed 4"].filter((text) => bytes.includes(text))).toEqual([]);
  });
});
