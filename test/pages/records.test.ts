import { describe, expect, test } from "vitest";
import { addUser } from "../support/people.ts";
import { useQuire } from "../support/quire.ts";
import { byUrl, definitionOf, from, publish, seed, TICKETS } from "./support.ts";

const quire = useQuire();

const ROWS = [
  { title: "Oil the hinge", stage: "open", hours: 10, owner: "a@example.com", internal: "zebra", pin: "4242" },
  { title: "Paint the shed", stage: "doing", hours: 9, owner: "b@example.com", internal: "yak" },
  { title: '=Weed, "gently"', stage: "open", hours: 100, owner: "a@example.com", internal: "xerus" },
  { title: "Fix the shed door", stage: "done", hours: 2.5, owner: "b@example.com", internal: "wolf" },
];
const [HINGE, PAINT, WEED, DOOR] = ROWS.map(({ title }) => title);

async function tickets() {
  const api = await quire.workspace();
  return { api, rows: await seed(api, TICKETS, ROWS) };
}

const table = (config: object = {}, more?: object) => ({
  blockType: "table",
  dataSource: from("tickets", { fields: ["title", "stage", "hours"], ...config }, more),
});

describe("a table", () => {
  test("sorts, searches, filters and pages over the whole collection, and only by what it shows", async () => {
    const { api } = await tickets();
    const page = await publish(api, "list", [table({ limit: 3 })]);
    const cases: [string, string[]][] = [
      ["", [DOOR, WEED, PAINT]],
      ["?page=2", [HINGE]],
      ["?page=99", [HINGE]],
      ["?page=-1&sort=&q=", [DOOR, WEED, PAINT]],
      ["?sort=hours", [DOOR, PAINT, HINGE]],
      ["?sort=-hours", [WEED, HINGE, PAINT]],
      ["?q=SHED", [DOOR, PAINT]],
      ["?q=%25", []],
      ["?stage=open&sort=hours", [HINGE, WEED]],
      ["?q=zebra", []],
      ["?sort=-internal", [DOOR, WEED, PAINT]],
      ["?sort=__proto__&internal=yak&data.internal=yak&fields=internal&limit=9", [DOOR, WEED, PAINT]],
    ];
    for (const [query, titles] of cases) {
      const screen = await page.get(query);
      expect([query, screen.firstColumn]).toEqual([query, titles]);
      expect(screen.text).not.toMatch(/xerus|This block/);
    }
  });

  test("searches a reference by the title that it shows, and by nothing else of its record", async () => {
    const { api, rows } = await tickets();
    const properties = [
      { name: "text", type: "string" },
      { name: "ticket", type: "reference", target: "tickets" },
    ];
    await seed(api, { name: "Remarks", properties }, [
      { text: "First", ticket: rows[0].id },
      { text: "Second", ticket: rows[1].id },
    ]);
    const page = await publish(api, "list", [{ blockType: "table", dataSource: from("remarks") }]);
    expect((await page.get("?q=hinge")).rows).toEqual([["First", HINGE]]);
    expect((await page.get("?q=second")).rows).toEqual([["Second", PAINT]]);
    expect((await page.get("?q=zebra")).text).toContain("Nothing matches");
  });

  test("keeps its state apart from another table's", async () => {
    const { api } = await tickets();
    const page = await publish(api, "list", [table({ limit: 1 }), table({ limit: 1 })]);
    expect((await page.get("?sort=hours&sort2=-hours&page2=2")).firstColumn).toEqual([DOOR, HINGE]);
  });

  test("exports its columns for every matching row, past one batch", async () => {
    const { api } = await tickets();
    const more = Array.from({ length: 600 }, (_, index) => ({
      data: { title: `Chore ${index}`, stage: "open", hours: 0 },
    }));
    await api.post("/records/bulk", { recordSlug: "tickets", records: more });
    const page = await publish(api, "list", [table({ limit: 1, filter: { stage: "open" } })]);
    const link = (await page.get("?sort=-hours"))
      .all("a")
      .find((a) => String(a.properties.href).includes("_download"))!;
    const csv = await page.get(new URL(String(link.properties.href), page.url).search);
    const lines = csv.body.split("\r\n");
    expect(csv.headers.get("Content-Disposition")).toContain(`${page.slug}.csv`);
    expect(lines.slice(0, 3)).toEqual(["title,stage,hours", `"'=Weed, ""gently""",open,100`, "Oil the hinge,open,10"]);
    expect(new Set(lines).size).toBe(1 + 602 + 1);

    const closed = await publish(api, "list", [{ ...table(), config: { exportable: false } }]);
    expect((await closed.get("?_download=b1:csv")).status).toBe(404);
  });

  test("with no fields shows all but secrets, and a schemaless collection's own", async () => {
    const { api } = await tickets();
    const all = await (await publish(api, "list", [{ blockType: "data-table", dataSource: from("Tickets") }])).get();
    expect(all.text).toContain("zebra");
    expect(all.text).not.toMatch(/Pin|4242|\*\*\*\*/);

    await seed(api, { name: "Scraps", schemaDiscoveryMode: "schemaless" }, [
      { colour: "teal", size: 2 },
      { colour: "rust", size: 1 },
    ]);
    const scraps = await publish(api, "list", [{ blockType: "table", dataSource: from("scraps") }]);
    expect((await scraps.get("?sort=-size")).rows).toEqual([
      ["teal", "2"],
      ["rust", "1"],
    ]);
    expect(scraps.warnings[0].message).toContain("every field");
    const sized = await publish(api, "list", [
      { blockType: "table", dataSource: from("scraps", {}, { variables: { size: byUrl("n") } }) },
    ]);
    expect((await sized.get("?n=1")).rows).toEqual([["rust", "1"]]);
  });

  test.each([
    ["its id", {}, (id: string) => `?id=${id}`],
    [
      "chosen fields",
      { paramConfig: { source: "row", mode: "selected", selectedFields: ["id", "hours"] } },
      (id: string) => `?id=${id}&hours=10`,
    ],
    [
      "a field renamed",
      { config: { paramMapping: { hours: "h" } }, paramConfig: { selectedFields: ["hours"] } },
      () => "?h=10",
    ],
    [
      "a parameter named first",
      { config: { useQueryParams: true, paramMapping: { ticketId: "id" } } },
      (id: string) => `?ticketId=${id}`,
    ],
  ])("links a row to a page with %s", async (_, settings, queryOf) => {
    const { api, rows } = await tickets();
    const action = { id: "go", type: "navigate-to-page", label: "View", targetRef: "ticket", ...settings };
    const page = await publish(api, "list", [{ ...table(), actions: [action] }]);
    expect((await page.get()).link(HINGE)).toBe(`/${api.slug}/ticket${queryOf(rows[0].id)}`);
  });
});

describe("bindings", () => {
  test("narrow a collection, and give no rows when they do not resolve", async () => {
    const { api } = await tickets();
    const bound = (variables: object) => publish(api, "list", [table({}, { variables })]);

    const byHours = await bound({ hours: byUrl("h"), stage: { source: "static", value: "open" } });
    const cases = {
      "?h=10": [HINGE],
      "?h=9": [],
      "": [],
      "?h=": [],
      "?h=ten": [],
      "?h=9&stage=doing": [],
      "?h[gt]=0": [],
    };
    for (const [query, titles] of Object.entries(cases)) {
      const screen = await byHours.get(query);
      expect([query, screen.firstColumn]).toEqual([query, titles]);
      expect(screen.text).not.toContain("This block");
    }

    const mine = await bound({ owner: { source: "auth", field: "email" } });
    const user = await addUser(api, { email: "b@example.com" });
    expect((await mine.as(user).get("?owner=a@example.com")).firstColumn).toEqual([DOOR, PAINT]);
    expect((await mine.get()).rows).toEqual([]);
    expect((await mine.as(api).get()).rows).toEqual([]);
  });

  test("fill a saved query's placeholders", async () => {
    const { api } = await tickets();
    const query = { where: { hours: { gte: "{{least}}" } }, sort: "-hours", select: { fields: ["data.title"] } };
    const { id } = await api.post("/queries", { name: "long", collection: "tickets", query });
    const page = await publish(api, "list", [
      { blockType: "table", dataSource: { type: "query", ref: id, variables: { least: byUrl("least") } } },
    ]);
    expect((await page.get("?least=10")).rows).toEqual([[WEED], [HINGE]]);
    expect((await page.get()).rows).toEqual([]);
    expect((await page.get("?least=many")).rows).toEqual([]);
  });

  test("a detail page shows the record in the URL and what belongs to it, within its filter", async () => {
    const { api, rows } = await tickets();
    const properties = [
      { name: "text", type: "string" },
      { name: "ticket", type: "reference", target: "tickets" },
    ];
    await seed(
      api,
      { name: "Remarks", properties },
      [0, 1].map((index) => ({ text: `Remark ${index}`, ticket: rows[index].id })),
    );
    const page = await publish(api, "detail", [
      { blockType: "related-list", dataSource: from("remarks") },
      {
        blockType: "record-card",
        dataSource: from("tickets", { fields: ["title", "owner"], filter: { stage: "open" } }),
      },
      {
        blockType: "related-list",
        dataSource: from("remarks", {}, { variables: { ticket: { source: "record", field: "id" } } }),
      },
    ]);
    const shown = await page.get(`?id=${rows[0].id}`);
    expect(shown.text).toContain("Owner a@example.com");
    expect(shown.rows).toEqual([["Remark 0"], ["Remark 0", HINGE]]);

    for (const query of ["", "?id=nothing", `?id=${rows[1].id}`]) {
      const { text } = await page.get(query);
      expect(text).toContain("No record was found");
      expect(text).not.toMatch(/Remark \d|shed/);
    }
  });
});

test("a link picks among a viewer's own records, and reaches no one else's", async () => {
  const { api, rows } = await tickets();
  const variables = { owner: { source: "auth", field: "email" } };
  const page = await publish(api, "detail", [
    { blockType: "field-display", dataSource: from("tickets", {}, { variables }) },
  ]);
  const mine = page.as(await addUser(api, { email: "b@example.com" }));
  expect((await mine.get()).text).toContain(DOOR);
  expect((await mine.get(`?id=${rows[1].id}`)).text).toContain(PAINT);
  expect((await mine.get(`?id=${rows[0].id}`)).text).toContain("No record was found");
});

test("a detail page can take its title from its record, and lead back to a page that the viewer may open", async () => {
  const { api, rows } = await tickets();
  const list = await publish(api, "list", [table()], {
    name: "Backlog",
    accessPolicy: { accessMode: "authenticated" },
  });
  const shown = definitionOf({ blockType: "field-display", dataSource: from("tickets", { fields: ["stage"] }) });
  const page = await publish(api, "detail", [], { definition: { ...shown, titleField: "title", parent: list.slug } });
  expect(page.warnings[0].fields).toEqual(["stage", "title"]);
  expect((await page.as(api).get(`?id=${rows[0].id}`)).text).toMatch(/^Backlog Oil the hinge/);
  expect((await page.get(`?id=${rows[0].id}`)).text).toMatch(/^Oil the hinge/);
  expect((await page.get()).text).toMatch(/^Sample page/);
});

describe("data-html", () => {
  const people = {
    name: "People",
    properties: [
      { name: "name", type: "string" },
      { name: "home", type: "object" },
      { name: "site", type: "string" },
      { name: "code", type: "string", isSecret: true },
    ],
  };

  test("fills its template for each record, or for one", async () => {
    const api = await quire.workspace();
    const [first] = await seed(api, people, [
      { name: "Sample One", home: { town: "Bergen" }, code: "hush" },
      { name: "{{site}}", site: "x" },
    ]);
    const template = "<p>[{{ name }}|{{home.town}}|{{data.home.town}}|{{nope}}{{code}}{{constructor}}|{{version}}]</p>";
    const block = (more?: object) => ({
      blockType: "data-html",
      dataSource: from("people", {}, more),
      config: { template },
    });

    const list = await (await publish(api, "list", [block()])).get();
    expect(list.body.match(/(?<=<p>)\[.*?\]/g)).toEqual(["[{{site}}||||1]", "[Sample One|Bergen|Bergen||1]"]);
    const single = await publish(api, "detail", [block({ mode: "single", variables: { id: byUrl("who") } })]);
    expect((await single.get(`?who=${first.id}`)).body.match(/(?<=<p>)\[.*?\]/g)).toEqual([
      "[Sample One|Bergen|Bergen||1]",
    ]);
  });

  test("loses scripts, frames, handlers and script links, after substitution too, and keeps styles", async () => {
    const api = await quire.workspace();
    await seed(api, people, [{ name: '"><img src=x onerror=bad()>', site: "javascript:bad()" }]);
    const html = `<style>.kept{color:teal}</style><script>bad()</script><iframe src="/x"></iframe>
      <a href="{{site}}" target="_blank" onclick="bad()" style="margin:3px" title="{{name}}">{{name}}</a>`;
    const { body } = await (
      await publish(api, "list", [
        { blockType: "data-html", dataSource: from("people"), config: { template: html } },
        { blockType: "static-html", config: { html: html.replace("{{site}}", "javascript:bad()") } },
      ])
    ).get();
    expect(body).not.toMatch(/<script>bad|<iframe|onclick|javascript:|[^;]><img src=.?x/);
    for (const kept of [/\.kept\{color:teal\}/g, /target="_blank"[^>]*style="margin:3px"/g])
      expect(body.match(kept)).toHaveLength(2);
  });
});

test("a table sorts, pages and exports by a reference's title", async () => {
  const api = await quire.workspace();
  const names = ["pear", "Apple", "Quince", "fig"];
  const farms = await seed(
    api,
    { name: "Farms", properties: [{ name: "name", type: "string" }] },
    names.map((name) => ({ name })),
  );
  // More than an export reads at once, so that its cursor has to carry a title.
  const crates = Array.from({ length: 600 }, (_, index) => ({ farm: farms[index % 5]?.id }));
  await seed(api, { name: "Crates", properties: [{ name: "farm", type: "reference", target: "farms" }] }, crates);
  const page = await publish(api, "list", [{ blockType: "table", dataSource: from("crates", { limit: 120 }) }]);

  expect(new Set((await page.get("?sort=farm&page=2")).firstColumn)).toEqual(new Set(["Apple"]));
  expect(new Set((await page.get("?sort=-farm")).firstColumn)).toEqual(new Set(["Quince"]));
  const exported = async (sort: string) => {
    const { body } = await page.get(`?sort=${sort}&_download=b1:csv`);
    return body.replaceAll('"', "").split("\r\n").slice(1, -1);
  };
  const ascending = ["", "Apple", "fig", "pear", "Quince"].flatMap((name) => Array(120).fill(name));
  expect(await exported("farm")).toEqual(ascending);
  expect(await exported("-farm")).toEqual(ascending.toReversed());
});

test("a table of a collection with no properties searches whatever its records hold", async () => {
  const api = await quire.workspace();
  await seed(api, { name: "Notes", schemaDiscoveryMode: "schemaless" }, [{ text: "Ørsted" }, { text: "Other" }]);
  const page = await publish(api, "list", [{ blockType: "table", dataSource: from("notes") }]);
  expect((await page.get()).all("input").map(({ properties }) => properties.name)).toContain("q");
  expect((await page.get("?q=ørs")).firstColumn).toEqual(["Ørsted"]);
  expect((await page.get("?q=ørs&_download=b1:csv")).body).not.toContain("Other");
});

test("a placeholder that can never be filled is warned of, and a reference's title may be named", async () => {
  const api = await quire.workspace();
  const [ticket] = await seed(api, TICKETS, [{ title: "Parent" }]);
  const properties = [{ name: "ticket", type: "reference", target: "tickets" }];
  await seed(api, { name: "Steps", properties }, [{ ticket: ticket.id }]);
  const template = "[{{ticket.title}}] [{{ticket.owner}}]";
  const page = await publish(api, "list", [
    { blockType: "data-html", dataSource: from("steps"), config: { template } },
  ]);
  expect((await page.get()).text).toContain("[Parent] []");
  expect(page.warnings.filter(({ code }: any) => code === "EMPTY_PLACEHOLDER")).toMatchObject([
    { message: expect.stringContaining("{{ticket.owner}}") },
  ]);
});

test.each([
  ['<p style="color:{{title}}">', "red;position:fixed", 'style="color:red\\3b position:fixed"'],
  ['<p style="color:{{title}}">', "rgb(1, 2, 3)", 'style="color:rgb(1, 2, 3)"'],
  ['<p style="background:{{title}}">', "url(/x)", 'style="background:url\\28 /x\\29 "'],
  ['<p style="background:url({{title}})">', "/a.png?b=1", 'style="background:url(/a.png?b=1)"'],
  ["<style>p { color: {{title}} }</style>", "red} a{top:0", "p { color: red\\7d  a\\7b top:0 }"],
  ['<a href="/find?q={{title}}&x=1">', "a&b=c#d", 'href="/find?q=a%26b%3Dc%23d&#x26;x=1"'],
  ['<a href="{{title}}">', "/find?q=a", 'href="/find?q=a"'],
  ["<p title={{ title }}>", "two words", 'title="two words"'],
  ["<p>style={{title}}</p>", "a;b", "style=a;b"],
])("in %s the value %s stays a value", async (template, title, expected) => {
  const api = await quire.workspace();
  await seed(api, TICKETS, [{ title }]);
  const page = await publish(api, "list", [
    { blockType: "data-html", dataSource: from("tickets"), config: { template } },
  ]);
  expect((await page.get()).body).toContain(expected);
});
