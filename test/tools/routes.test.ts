import { describe, expect, test } from "vitest";
import { useQuire } from "../support/quire.ts";
import { Client, newClient } from "./client.ts";

const IMPORTS = 'import Interval, { Action, Page, Layout, Router, io } from "quire/tools";';
const action = (config = "") => `${IMPORTS} export default new Action({ handler: () => "ran", ${config} });`;
const page = (config: string) => `${IMPORTS} export default new Page({ ${config} });`;

const quire = useQuire({
  app: {
    "tools/index.ts": page('name: "Ignored", routes: { fromIndex: () => 1, "bad slug": () => 1, "..": () => 1 }'),
    "tools/greet.js": `${IMPORTS} export default new Action(async () => "hello");`,
    "tools/stockRoom/count.mjs": action('name: "Count stock", discord: { command: "count" }'),
    "tools/stockRoom/cold_store/thaw.ts": action(),
    "tools/stockRoom/hidden.ts": action("unlisted: true"),
    "tools/finance/index.ts": page(
      'name: "Money", access: { teams: ["finance"] }, discord: false, routes: { inline: () => 1 }',
    ),
    "tools/finance/pay.ts": action(),
    "tools/finance/claim.ts": action('name: "Claim expenses", access: "entire-organization"'),
    "tools/locked.ts": action('access: { team: "misspelt" }'),
    "tools/lib/helper.ts": "export const helper = 1;",
    "tools/bare.ts": "export default async () => 1;",
    "tools/types.d.ts": "declare const x: number;",
    "tools/throws.ts": 'throw new Error("No database.");',
    "tools/syntax.ts": "export default new Action({",
    "tools/unknown.ts": 'import { Wizard } from "quire/tools"; export default new Wizard();',
    "tools/missing.ts": 'export { default } from "./nowhere.ts";',
  },
});

const routesOf = async () => (await quire.api.get("/tools")).data.map(({ route }: any) => route);

describe("the tools folder", () => {
  test("gives a route for each Action or Page, and a page for each folder", async () => {
    expect(await routesOf()).toEqual([
      ...["finance", "finance/inline", "finance/claim", "finance/pay", "greet", "locked", "stockRoom"],
      ...["stockRoom/cold_store", "stockRoom/cold_store/thaw", "stockRoom/count", "stockRoom/hidden", "fromIndex"],
    ]);
    const { data } = await quire.api.get("/tools");
    expect(data).toContainEqual(expect.objectContaining({ name: "Cold store", kind: "page" }));
    expect(data).toContainEqual(expect.objectContaining({ route: "finance/pay", inDiscord: false }));
    expect(data).toContainEqual(expect.objectContaining({ name: "Count stock", inDiscord: true, command: "count" }));
  });

  test.each([
    /throws\.ts.*No database/,
    /syntax\.ts:1/,
    /unknown\.ts.*Wizard/,
    /missing\.ts.*nowhere/,
    /"bad slug" is skipped/,
  ])("warns of what it skips: %s", (warning) => expect.poll(() => quire.logs.join("\n")).toMatch(warning));

  test("a page with no handler lists its routes, under breadcrumbs, but for the unlisted", async () => {
    const client = await newClient(quire);
    const screen = await client.send("stockRoom/");
    expect(screen.href("Count stock")).toBe("/main/tools/stockRoom/count");
    expect(screen.html).not.toContain("stockRoom/hidden");
    expect((await client.start("stockRoom/hidden")).text).toContain("ran");
    expect((await client.send("stockRoom/cold_store/thaw")).text).toMatch(/Tools.*Stock room.*Cold store.*thaw/);
  });
});

describe("access", () => {
  test.each<[string[], string, number]>([
    [[], "greet", 200],
    [[], "finance", 403],
    [[], "finance/pay", 403],
    [[], "finance/claim", 200],
    [["finance"], "finance/pay", 200],
    [["finance", "misspelt"], "locked", 403],
    [[], "constructor", 404],
  ])("roles %j at %s give %d", async (roles, route, status) => {
    const client = await newClient(quire, roles);
    expect((await client.send(route)).status).toBe(status);
    if (status !== 200) expect((await client.start(route)).status).toBe(status);
  });

  test("navigation and suggestions name only what the viewer may open", async () => {
    const client = await newClient(quire);
    const home = await client.send("/main/tools");
    expect(home.href("Claim expenses")).toBe("/main/tools/finance/claim");
    expect(home.html).not.toMatch(/Money|finance\/pay|~history/);
    expect((await client.send("gret")).text).toContain('Did you mean "greet"?');
    expect((await client.send("finance/pa")).text).not.toContain("finance/pay");
  });

  test("a stranger is asked to sign in, whether or not the route exists", async () => {
    for (const route of ["greet", "nothing"]) {
      const url = `${quire.url}/main/tools/${route}`;
      expect((await fetch(url, { method: "POST" })).status).toBe(401);
      const browser = await fetch(url, { headers: { Accept: "text/html" }, redirect: "manual" });
      expect(browser.headers.get("Location")).toContain("/_/sign-in");
    }
  });

  test("another workspace has none of the app's tools", async () => {
    const other = await quire.workspace();
    expect((await new Client(quire).start(`/${other.slug}/tools/greet`)).status).toBe(404);
    expect((await other.get("/tools")).data).toEqual([]);
  });
});

describe("an app that starts an Interval", () => {
  const entry = (directory: string) => `${IMPORTS}
    import path from "path";
    import { fileURLToPath } from "node:url";
    const interval = new Interval({
      apiKey: process.env.INTERVAL_KEY,
      routesDirectory: ${directory},
      routes: { clash: () => process.env.QUIRE_SAMPLE, "a/b": new Router({ name: "Deep", actions: { c: () => 1 } }) },
    });
    interval.listen();`;

  test.each([
    ["tools/index.ts", "tools/routes", 'path.resolve(__dirname, "routes")'],
    ["src/interval.ts", "src/routes", 'path.join(path.dirname(fileURLToPath(import.meta.url)), "routes")'],
    ["index.js", "admin", '"./admin"'],
  ])("in %s has its inline routes and those of %s", async (file, folder, directory) => {
    const files = { [`${folder}/clash.ts`]: action(), [`${folder}/team/add.ts`]: action() };
    const app = { [file]: entry(directory), ...files, "scripts/seed.ts": 'console.log("seeded");' };
    await quire.start({ app, settings: { QUIRE_SAMPLE: "from the environment" } });
    expect(await routesOf()).toEqual(["clash", "team", "team/add", "a/b", "a/b/c"]);
    expect((await new Client(quire).start("clash")).text).toContain("from the environment");
    expect(quire.logs.join()).not.toContain("seeded");
  });
});
