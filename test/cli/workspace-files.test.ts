import { readFileSync, rmSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { folderWith, quireCli, ROOT, save } from "../support/cli.ts";
import { type Api, useQuire } from "../support/quire.ts";

const quire = useQuire();

const table = (fields: string[]) => ({
  sections: [
    {
      id: "s",
      blocks: [{ id: "b", blockType: "table", dataSource: { type: "structure", ref: "books", config: { fields } } }],
    },
  ],
});

const LIBRARY = {
  "workspace/collections/authors.json": {
    name: "Authors",
    properties: [
      { name: "name", type: "string" },
      { name: "bestKnownFor", type: "reference", target: "books" },
    ],
  },
  "workspace/collections/books.json": {
    name: "Books",
    description: "On the shelf",
    properties: [
      { name: "title", type: "string", required: true },
      { name: "author", type: "reference", target: "authors", displayField: "name" },
      { name: "sequelTo", type: "reference", target: "books" },
      { name: "due", type: "date" },
    ],
  },
  "workspace/records/authors.json": [{ $key: "one", name: "Sample Author" }],
  "workspace/records/books.json": [
    { title: "Sample Sequel", sequelTo: "@books/first" },
    { $key: "first", title: "Sample Book", author: "@authors/one", due: "@today+2d" },
  ],
  "workspace/queries/by-title.json": { collection: "books", sort: [{ field: "title", direction: "asc" }] },
  "workspace/functions/greet.js": "exports.handler = async (event, context) => context.environment.GREETING;\n",
  "workspace/functions/greet.json": { environment: { GREETING: { $env: "SAMPLE_GREETING" } } },
  "workspace/triggers/on-book.json": {
    functionId: "greet",
    executionType: "event-driven",
    triggerMetadata: { event: "record_created", recordSlug: "books" },
  },
  "workspace/pages/books.json": { name: "Books", pageType: "list", definition: table(["title"]) },
  "workspace/theme.json": '\uFEFF{\r\n  // The house colour\r\n  "config": { "primaryColor": "#0a7d5a", },\r\n}',
};

async function cli(api: Api, app: string, ...args: string[]) {
  const where = ["--url", quire.url, "--workspace", api.slug, "--app", app];
  const result = await quireCli([...args, ...where], {
    env: { QUIRE_ADMIN_TOKEN: api.token!, SAMPLE_GREETING: "hello" },
  });
  return { ...result, json: args.includes("--json") ? JSON.parse(result.stdout) : undefined };
}

async function applied() {
  const [api, app] = [await quire.workspace(), folderWith(LIBRARY)];
  expect(await cli(api, app, "apply", "--samples")).toMatchObject({ code: 0 });
  return { api, app };
}

const fileIn = (app: string, path: string) => JSON.parse(readFileSync(join(app, "workspace", path), "utf8"));

describe("apply", () => {
  test("makes a workspace match the files, and then has nothing to do", async () => {
    const { api, app } = await applied();

    const [book, sequel] = (await api.get("/records/slug/books?sort=data.title&expand=author")).data;
    expect(book.data._expanded.author.data.name).toBe("Sample Author");
    expect(book.data.due).toBe(new Date(Date.parse(book.createdAt) + 2 * 86_400_000).toISOString().slice(0, 10));
    expect(sequel.data.sequelTo).toBe(book.id);
    expect(await (await fetch(`${quire.url}/${api.slug}/books`)).text()).toContain("Sample Sequel");
    expect((await api.get("/functions/greet/executions")).meta.total).toBe(0);
    expect((await api.post("/functions/greet/execute", {})).result).toBe("hello");
    expect(await api.get("/pages/theme")).toEqual({ config: { primaryColor: "#0a7d5a" } });

    const again = await cli(api, app, "apply", "--samples", "--json");
    expect(again.json).toEqual({ applied: false, changes: [], samples: [], kept: [] });
  });

  test("a dry run shows the plan and changes nothing", async () => {
    const api = await quire.workspace();
    const { stdout } = await cli(api, folderWith(LIBRARY), "apply", "--dry-run");
    expect(stdout).toContain("create collection books");
    expect(stdout).not.toContain("sample");
    expect((await api.get("/collections")).data).toEqual([]);
  });

  test("follows edits on either side, never reopens a page, and deletes only when told to", async () => {
    const { api, app } = await applied();
    const { description: _, ...books } = LIBRARY["workspace/collections/books.json"];
    save(app, { "workspace/collections/books.json": books });
    rmSync(join(app, "workspace/queries"), { recursive: true });
    await api.patch("/pages/books", { name: "Renamed", accessPolicy: { accessMode: "authenticated" } });

    const { stdout } = await cli(api, app, "apply");
    expect(stdout).toContain("update collection books\n");
    expect(stdout).toContain("update page books (replaces what was edited on the site)");
    expect((await api.get("/collections/books")).description).toBeNull();
    expect(await api.get("/pages/books")).toMatchObject({
      name: "Books",
      accessPolicy: { accessMode: "authenticated" },
    });
    expect((await api.get("/pages/books/versions")).meta.total).toBe(1);
    expect((await api.get("/queries")).meta.total).toBe(1);

    const pruned = await cli(api, app, "apply", "--prune", "--json");
    expect(pruned.json.changes).toEqual([{ action: "delete", kind: "query", name: "by-title" }]);
    expect((await api.get("/queries")).meta.total).toBe(0);
  });

  test("samples never join real records, nor come back once deleted", async () => {
    const [api, app] = [await quire.workspace(), folderWith(LIBRARY)];
    await cli(api, app, "apply");
    await api.post("/records/slug/books", { data: { title: "A real one" } });
    await cli(api, app, "apply", "--samples");
    expect((await api.get("/records/slug/books")).meta.total).toBe(1);

    const [author] = (await api.get("/records/slug/authors")).data;
    await api.delete(`/records/${author.id}?hard=true`);
    await cli(api, app, "apply", "--samples");
    expect((await api.get("/records/slug/authors")).meta.total).toBe(0);
  });

  test.each([
    [
      "broken JSON",
      { "workspace/theme.json": '{\n  "config": {}\n  "x": 1\n}' },
      /theme\.json:3:3: not valid JSON \(comma expected\)/,
    ],
    [
      "a wrong field",
      { "workspace/collections/a.json": { name: "A", properties: [{ name: "x", type: "strnig" }] } },
      /a\.json:6:15: properties\[0\]\.type: .*Did you mean "string"/,
    ],
    [
      "a page that names no collection",
      { "workspace/pages/p.json": { pageType: "list", definition: table([]) } },
      /p\.json:13:22: definition\.sections\[0\]\.blocks\[0\]\.dataSource\.ref: /,
    ],
    ["a syntax error", { "workspace/functions/f.js": "async function run() {\n  return 1 +;\n}" }, /f\.js:2:13: /],
    [
      "an unset variable",
      { "workspace/functions/f.json": { environment: { A: { $env: "UNSET" } } } },
      /f\.json:3:10: UNSET is not set/,
    ],
    [
      "a sample that does not fit",
      {
        "workspace/collections/a.json": { properties: [{ name: "n", type: "number" }] },
        "workspace/records/a.json": [{ n: 1 }, { n: "two" }],
      },
      /records\/a\.json:6:10: n: /,
    ],
  ])("%s is reported with its file and line", async (_, files, message) => {
    const { code, stderr } = await cli(await quire.workspace(), folderWith(files), "apply", "--samples");
    expect(stderr).toMatch(message);
    expect(code).toBe(1);
  });
});

describe("pull", () => {
  test("the example app goes out to files and into another workspace unchanged", async () => {
    const [first, second] = [await quire.workspace(), await quire.workspace()];
    const [fromFirst, fromSecond] = [folderWith(), folderWith()];
    expect(await cli(first, join(ROOT, "app"), "apply")).toMatchObject({ code: 0 });
    const { written } = (await cli(first, fromFirst, "pull", "--json")).json;
    expect(await cli(second, fromFirst, "apply")).toMatchObject({ code: 0 });
    await cli(second, fromSecond, "pull");

    expect(written.length).toBeGreaterThan(10);
    for (const path of written) {
      expect(readFileSync(path.replace(fromFirst, fromSecond), "utf8")).toBe(readFileSync(path, "utf8"));
    }
    expect((await cli(first, fromFirst, "apply", "--json")).json.changes).toEqual([]);
  });

  test("writes what changed on the site, by name, and keeps secrets out", async () => {
    const { api, app } = await applied();
    const fn = await api.patch("/functions/greet", { description: "Says hello" });
    await api.post("/function-triggers", { name: "../By hand", functionId: fn.id, executionType: "on-demand" });

    const { json } = await cli(api, app, "pull", "--json");
    expect(json.written.map((path: string) => path.slice(app.length))).toEqual([
      "/workspace/functions/greet.json",
      "/workspace/functions/greet.js",
      "/workspace/triggers/by-hand.json",
    ]);
    expect(fileIn(app, "functions/greet.json")).toMatchObject({
      description: "Says hello",
      environment: { GREETING: { $env: "SAMPLE_GREETING" } },
    });
    expect(fileIn(app, "triggers/by-hand.json")).toMatchObject({ name: "../By hand", functionId: "greet" });
    expect((await cli(api, app, "apply", "--json")).json.changes).toEqual([]);
  });

  test("replaces a file's own edits only when forced", async () => {
    const { api, app } = await applied();
    await api.patch("/pages/books", { name: "From the site" });
    save(app, { "workspace/pages/books.json": { ...LIBRARY["workspace/pages/books.json"], name: "From the file" } });

    expect(await cli(api, app, "pull")).toMatchObject({ code: 1, stderr: expect.stringContaining("pages/books") });
    expect(fileIn(app, "pages/books.json").name).toBe("From the file");
    await cli(api, app, "pull", "--force");
    expect(fileIn(app, "pages/books.json").name).toBe("From the site");
  });
});

test.each([
  ["a folder that is no app", {}, /There is no folder .*workspace/],
  ["a misspelt folder", { "workspace/collection/books.json": { name: "Books" } }, /Did you mean "collections"/],
  ["an empty file", { "workspace/theme.json": "" }, /theme\.json:1:1: is empty/],
  ["a value that JSON lacks", { "workspace/theme.json": '{"size": NaN}' }, /theme\.json:1:10: .* at "NaN"/],
])("apply --prune stops at %s", async (_, files, message) => {
  const refused = await cli(quire.api, folderWith(files), "apply", "--prune");
  expect(refused).toMatchObject({ code: 1, stderr: expect.stringMatching(message) });
});
