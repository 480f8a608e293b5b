import * as fc from "fast-check";
import { describe, expect, test } from "vitest";
import { addUser } from "../support/people.ts";
import { useQuire } from "../support/quire.ts";
import { byUrl, Client, definitionOf, draft, from, publish, seed, TICKETS } from "./support.ts";

const quire = useQuire();
const saying = (content: string) => ({ blockType: "markdown", config: { content } });
const pageAt = (api: { slug: string }, path: string) => new Client(`${quire.url}/${api.slug}/${path}`);

describe("versions", () => {
  test("a draft goes live when published, and an old version by publishing it again", async () => {
    const api = await quire.workspace();
    const { id } = await api.post("/pages", { name: "Notes", pageType: "dashboard" });
    const save = (text: string) => api.post(`/pages/${id}/versions`, { definition: definitionOf(saying(text)) });
    const states = async () => (await api.get(`/pages/${id}/versions`)).data.map((version: any) => version.state);
    const page = pageAt(api, "notes");

    const first = await save("First words");
    expect(first).toMatchObject({ number: 1, state: "draft" });
    expect((await page.get()).status).toBe(404);
    await api.post(`/pages/${id}/publish`);
    await save("Second words");
    expect((await page.get()).text).toContain("First words");

    expect((await api.post(`/pages/${id}/publish`)).version).toMatchObject({ number: 2, state: "published" });
    expect((await page.get()).text).toContain("Second words");
    expect(await states()).toEqual(["published", "superseded"]);

    await api.post(`/pages/${id}/publish`, { versionId: first.id });
    expect((await page.get()).text).toContain("First words");
    expect(await states()).toEqual(["superseded", "published"]);

    await api.post(`/pages/${id}/unpublish`);
    expect((await page.get()).status).toBe(404);
    await api.post(`/pages/${id}/publish`);
    expect((await page.get()).text).toContain("First words");

    await api.delete(`/pages/${id}`);
    expect((await page.get()).status).toBe(404);
  });

  test("saves and publishes at the same moment leave distinct numbers and one live version", async () => {
    const api = await quire.workspace();
    const { id } = await api.post("/pages", { name: "Race", pageType: "dashboard" });
    const saves = Array.from({ length: 8 }, (_, index) => ({ definition: definitionOf(saying(`Take ${index}`)) }));
    const versions = await Promise.all(saves.map((body) => api.post(`/pages/${id}/versions`, body)));
    await Promise.all(versions.map((version) => api.post(`/pages/${id}/publish`, { versionId: version.id })));
    const { data } = await api.get(`/pages/${id}/versions`);
    expect(data.map((version: any) => version.number)).toEqual([8, 7, 6, 5, 4, 3, 2, 1]);
    expect(data.filter((version: any) => version.state === "published")).toHaveLength(1);
  });

  test("only admins can preview a draft", async () => {
    const api = await quire.workspace();
    const { slug } = await draft(api, "dashboard", [saying("Not yet")]);
    await api.post(`/pages/${slug}/versions`, { definition: definitionOf(saying("Later still")) });
    const preview = pageAt(api, `${slug}/preview`);
    expect((await preview.as(api).get()).text).toContain("Later still");
    expect((await preview.as(api).get("/1")).text).toContain("Not yet");
    expect((await preview.get()).status).toBe(401);
    expect((await preview.as(await addUser(api)).get()).status).toBe(403);
  });

  test("a version that fails its checks leaves the live one in place", async () => {
    const api = await quire.workspace();
    const page = await publish(api, "list", [saying("Still here")]);
    await api.post(`/pages/${page.slug}/versions`, { definition: definitionOf({ blockType: "table" }) });
    expect((await api.send("POST", `/pages/${page.slug}/publish`)).status).toBe(400);
    expect((await page.get()).text).toContain("Still here");
  });
});

describe("pages", () => {
  test("what GET gives can be sent back, and a new slug moves the page", async () => {
    const api = await quire.workspace();
    const { slug } = await publish(api, "list", [saying("Moving")], { discord: { command: "notes" } });
    const page = await api.get(`/pages/${slug}`);
    expect(page).toMatchObject({ status: "published", discord: { enabled: true, command: "notes" } });
    const moved = await api.patch(`/pages/${page.id}`, { ...page, slug: "moved" });
    expect(moved).toEqual({ ...page, slug: "moved", updatedAt: expect.any(String) });
    expect((await pageAt(api, slug).get()).status).toBe(404);
    expect((await pageAt(api, "moved").get()).text).toContain("Moving");
  });

  test.each([
    ["a taken slug", { slug: "taken" }, 409, "already a page"],
    ["a reserved slug", { slug: "tools" }, 400, "slug: is one of Quire's own"],
    ["an unknown type", { pageType: "dashbord" }, 400, 'Did you mean "dashboard"?'],
    ["roles left out", { accessPolicy: { accessMode: "role-gated" } }, 400, "accessPolicy.requiredRoles"],
    ["a misplaced access mode", { accessMode: "authenticated" }, 400, "accessPolicy"],
    ["a draft with no outline", { definition: { sections: [{ id: "s" }] } }, 400, "sections[0].blocks: is required"],
    ["a repeated id", { definition: definitionOf({ id: "x" }, { id: "x" }) }, 400, "blocks[1].id"],
  ])("refuses %s, and makes nothing", async (_, changes, status, message) => {
    const api = await quire.workspace();
    await api.post("/pages", { name: "Taken", pageType: "list" });
    const answer = await api.send("POST", "/pages", { name: "Other", pageType: "list", ...changes });
    expect(answer).toMatchObject({ status, body: { message: expect.stringContaining(message) } });
    expect((await api.get("/pages")).meta.total).toBe(1);
  });

  test.each([
    ["list", "Mend the gate"],
    ["detail", "Mend the gate"],
    ["form", "Create"],
    ["dashboard", "Sum of hours"],
  ])("a %s page needs only a collection", async (pageType, expected) => {
    const api = await quire.workspace();
    const [ticket] = await seed(api, TICKETS, [{ title: "Mend the gate", hours: 3 }]);
    await api.post("/pages", { pageType, collection: "tickets" });
    const { warnings } = await api.post("/pages/tickets/publish");
    expect(warnings.filter(({ code }: any) => !code.startsWith("PUBLIC"))).toEqual([]);
    const { text } = await pageAt(api, "tickets").get(`?id=${ticket.id}`);
    expect(text).toContain(expected);
    expect(text).not.toMatch(/This block|Pin/);
  });
});

describe("validation", () => {
  const table = (config: object, more?: object) => ({ blockType: "table", dataSource: from("tickets", config, more) });
  const on = (blockType: string, config: object) => ({ blockType, dataSource: from("tickets"), config });
  const acting = (action: object) => ({ ...table({}), actions: [action] });

  test("names the path and the fix of everything that is wrong, at once", async () => {
    const cases: [object, string, string][] = [
      [{ blockType: "kanbn" }, "blockType", 'Did you mean "kanban"?'],
      [{ blockType: "table" }, "dataSource", "is required"],
      [{ blockType: "table", dataSource: from("tickts") }, "dataSource.ref", 'Did you mean "tickets"?'],
      [table({ fields: ["title", "huors"] }), "dataSource.config.fields[1]", 'Did you mean "hours"?'],
      [table({ sort: [{ field: "pin" }] }), "dataSource.config.sort", "secret"],
      [table({ filter: { hours: { gtt: 1 } } }), "dataSource.config.filter", "gtt"],
      [table({ filters: { stage: "open" } }), "dataSource.config.filters", "Use config.filter"],
      [table({ limit: 100_000 }), "dataSource.config.limit", "500"],
      [table({}, { variables: { owner: { source: "cookie" } } }), "dataSource.variables.owner.source", "url, auth"],
      [
        table({}, { variables: { owner: { source: "record", field: "id" } } }),
        "dataSource.variables.owner",
        "page's record",
      ],
      [{ ...table({ fields: ["title"] }), config: { filters: ["internal"] } }, "config.filters[0]", "not a column"],
      [on("metric-card", { aggregation: "sum" }), "config.valueField", "is required for sum"],
      [on("metric-card", { aggregation: "sum", valueField: "title" }), "config.valueField", "type number"],
      [on("chart", { groupBy: "pin" }), "config.groupBy", "secret"],
      [on("calendar", { dateField: "hours" }), "config.dateField", "date or datetime"],
      [{ blockType: "image", config: { url: "javascript:alert(1)" } }, "config.url", "https://"],
      [acting({ type: "open-modal", targetRef: "nope" }), "actions[0].targetRef", "no modal"],
      [acting({ type: "update-record" }), "actions[0].config.values", "say what to write"],
    ];
    const api = await quire.workspace();
    await seed(api, TICKETS);
    const { slug } = await draft(
      api,
      "list",
      cases.map(([block]) => block),
    );
    const { valid, errors } = await api.post(`/pages/${slug}/validate`);
    expect(valid).toBe(false);
    expect(errors).toHaveLength(cases.length);
    for (const [index, [, path, message]] of cases.entries()) {
      expect(errors).toContainEqual({
        field: `sections[0].blocks[${index}].${path}`,
        message: expect.stringContaining(message),
      });
    }
    expect((await api.send("POST", `/pages/${slug}/publish`)).body.details).toEqual(errors);
  });

  test("a public page warns of what it exposes, and a closed one does not", async () => {
    const api = await quire.workspace();
    await seed(api, TICKETS);
    const block = {
      ...table(
        { fields: ["title", "pin"] },
        { variables: { owner: { source: "auth", field: "email" }, stage: byUrl("stage") } },
      ),
      config: { serchable: false },
      actions: [
        { type: "delete-record" },
        { type: "navigate-to-page", targetRef: "elsewhere", paramConfig: { selectedFields: ["hours"] } },
      ],
    };
    const { slug, warnings } = await publish(api, "list", [block]);
    const codes = (list: any[]) => list.map(({ code }) => code).sort();
    expect(warnings[0]).toMatchObject({ code: "PUBLIC_FIELDS", collection: "tickets", fields: ["title", "hours"] });
    const always = ["IGNORED_SETTING", "MISSING_PAGE", "SECRET_FIELD"];
    expect(codes(warnings)).toEqual([...always, "AUTH_ON_PUBLIC_PAGE", "PUBLIC_FIELDS", "PUBLIC_WRITE"].sort());
    expect((await api.get("/pages/warnings")).data).toMatchObject([{ slug, warnings }]);

    await api.put(`/pages/${slug}/access-policy`, { accessMode: "authenticated" });
    expect(codes((await api.get("/pages/warnings")).data[0].warnings)).toEqual(always);
  });

  test("a block that a later change breaks shows an error, and the rest still show", async () => {
    const api = await quire.workspace();
    await seed(api, TICKETS);
    const page = await publish(api, "list", [table({}), saying("Unharmed")]);
    await api.delete("/collections/tickets");
    const { status, text } = await page.get();
    expect(status).toBe(200);
    expect(text).toMatch(/This block has an error.*Unharmed/);
    expect(text).not.toContain("tickets");
    expect((await page.as(api).get()).text).toContain('no collection "tickets"');
    expect((await api.get("/pages/warnings")).data[0].warnings[0].code).toBe("BROKEN_BLOCK");
  });
});

describe("the shell", () => {
  test("lists, in the given groups and order, only what the viewer may open", async () => {
    const api = await quire.workspace();
    const add = (name: string, more: object = {}) => publish(api, "list", [], { name, showInNavShell: true, ...more });
    const home = await add("Alpha");
    const [beta, gamma] = [
      await add("Beta"),
      await add("Gamma", { accessPolicy: { accessMode: "role-gated", requiredRoles: ["boss"] } }),
    ];
    await add("Unlisted", { showInNavShell: false });
    await draft(api, "list", [], { name: "Unfinished", showInNavShell: true });
    await api.put("/pages/navigation", {
      groups: [
        { label: "Upstairs", pages: [gamma.slug] },
        { label: "Shop", pages: [beta.slug] },
      ],
    });

    const listed = async (client: Client) => {
      const navigation = (await client.get()).body.match(/<nav aria-label="Main".*?<\/nav>/s)![0];
      return navigation.match(/(?<=>)(Alpha|Beta|Gamma|Unlisted|Unfinished|Upstairs|Shop)/g);
    };
    expect(await listed(home)).toEqual(["Shop", "Beta", "Alpha"]);
    expect(await listed(home.as(await addUser(api, { roles: ["boss"] })))).toEqual([
      "Upstairs",
      "Gamma",
      "Shop",
      "Beta",
      "Alpha",
    ]);
  });

  test("a page inherits the workspace's theme, overrides part of it, or leaves it out", async () => {
    const api = await quire.workspace();
    await api.put("/pages/theme", { config: { fontFamily: "Sample Sans", logoUrl: "https://example.com/mark.svg" } });
    const themed = async (theme: object) =>
      (await (await publish(api, "list", [], { definition: { sections: [], theme } })).get()).body;

    expect(await themed({ inherit: true })).toContain("Sample Sans");
    const overridden = await themed({ inherit: true, overrides: { fontFamily: "Sample Serif" } });
    expect(overridden.match(/Sample S\w+|mark\.svg/g)).toEqual(expect.arrayContaining(["Sample Serif", "mark.svg"]));
    expect(overridden).not.toContain("Sample Sans");
    expect(await themed({ inherit: false })).not.toMatch(/Sample Sans|mark\.svg/);
  });

  test.each([
    { primaryColor: "red;}body{display:none" },
    { fontFamily: "</style><script>" },
    { logoUrl: "javascript:alert(1)" },
  ])("refuses the theme %o", async (config) => {
    const { status, body } = await quire.api.send("PUT", "/pages/theme", { config });
    expect([status, body.details[0].field]).toEqual([400, `config.${Object.keys(config)[0]}`]);
  });
});

test("no definition, however wrong, fails the server in validating or previewing", async () => {
  const api = await quire.workspace();
  await seed(api, TICKETS, [{ title: "Sample", hours: 1, due: "2031-01-01" }]);
  const name = fc.constantFrom("title", "stage", "hours", "due", "pin", "id", "createdAt", "title.x", "__proto__", "");
  const value = fc.oneof({ weight: 4, arbitrary: name }, fc.array(name), fc.jsonValue({ maxDepth: 2 }));
  const settings = (...keys: string[]) => fc.dictionary(fc.constantFrom(...keys), value, { maxKeys: 2 });
  const block = fc.record({
    blockType: fc.constantFrom(
      "table",
      "field-display",
      "field-group",
      "chart",
      "kanban",
      "calendar",
      "filter-bar",
      "modal",
    ),
    dataSource: fc.record({ ref: fc.constant("tickets"), config: settings("fields", "sort", "filter") }),
    config: settings("fields", "filters", "groupBy", "groupByField", "dateField", "valueField", "content"),
    actions: fc.array(
      fc.record({ type: fc.constantFrom("update-record", "navigate-to-page", "open-modal"), targetRef: name }),
      { maxLength: 1 },
    ),
  });
  const property = fc.asyncProperty(fc.array(block, { minLength: 40, maxLength: 40 }), async (blocks) => {
    const { slug } = await draft(api, "dashboard", blocks);
    await api.post(`/pages/${slug}/validate`);
    const { status, body } = await pageAt(api, `${slug}/preview`).as(api).get();
    expect([status, body.includes("Something went wrong")]).toEqual([200, false]);
  });
  await fc.assert(property, { seed: 11, numRuns: 10, endOnFailure: true });
});
