import { describe, expect, test } from "vitest";
import { limits } from "../../core/limits/index.ts";
import { addUser } from "../support/people.ts";
import { type Api, useQuire } from "../support/quire.ts";
import { byUrl, from, publish, seed, TICKETS } from "./support.ts";

const quire = useQuire();

const form = (fields?: unknown[], more: object = {}, ref = "tickets") => ({
  blockType: "field-group",
  dataSource: from(ref),
  config: { fields },
  ...more,
});
const SAVE = { actions: [{ id: "save", type: "update-record", label: "Save" }] };
const stored = async (api: Api, slug = "tickets") =>
  (await api.get(`/records/slug/${slug}`)).data.map((record: any) => record.data);

async function tickets(...rows: object[]) {
  const api = await quire.workspace();
  return { api, rows: await seed(api, TICKETS, rows) };
}

describe("creating", () => {
  test("each type of field is stored as its type, with times in the reader's zone", async () => {
    const api = await quire.workspace();
    const [team] = await seed(api, { name: "Teams", properties: [{ name: "name", type: "string" }] }, [
      { name: "Blue" },
    ]);
    const types = {
      text: "string",
      amount: "number",
      flag: "boolean",
      day: "date",
      at: "datetime",
      extra: "object",
      blank: "number",
    };
    const properties = [
      ...Object.entries(types).map(([name, type]) => ({ name, type })),
      { name: "words", type: "array", items: { type: "string" } },
      { name: "sizes", type: "array", items: { type: "number", enum: [1, 2, 3] } },
      { name: "team", type: "reference", target: "teams" },
    ];
    await seed(api, { name: "Things", properties });
    const page = await publish(api, "form", [
      { blockType: "field-group", actions: [{ type: "create-record", label: "Add", targetRef: "things" }] },
    ]);

    const screen = await page.with({ "Quire-Time-Zone": "America/New_York" }).get();
    const typed = {
      text: "007",
      amount: "-1.50",
      day: "2031-02-03",
      at: "2031-07-01T08:30",
      extra: '{"a":1}',
      words: "one\r\ntwo",
      sizes: ["1", "3"],
      team: team.id,
    };
    expect((await screen.press("Add", typed)).status).toBe(303);
    expect(await stored(api, "things")).toEqual([
      {
        text: "007",
        amount: -1.5,
        flag: false,
        day: "2031-02-03",
        at: "2031-07-01T12:30:00.000Z",
        extra: { a: 1 },
        words: ["one", "two"],
        sizes: [1, 3],
        team: team.id,
      },
    ]);
  });

  test("every error stands beside its field, with what was typed", async () => {
    const { api } = await tickets();
    const screen = await (
      await publish(api, "form", [form(["title", { name: "hours", label: "Effort" }, "stage", "owner", "due"])])
    ).get();
    const refused = await screen.press("Create", {
      title: " ",
      hours: "0x10",
      stage: "lost",
      owner: "<kept>",
      due: "2031-02-30",
    });
    expect(refused.status).toBe(400);
    expect(refused.text).toMatch(
      /Title is required.*Effort must be a number.*Stage must be one of open, doing, done.*Due must/,
    );
    expect(refused.fields("Create")).toMatchObject({ hours: ["0x10"], owner: ["<kept>"] });
    expect(await stored(api)).toEqual([]);

    expect((await refused.press("Create", { title: "Mended", hours: "16", due: "" })).status).toBe(303);
    expect(await stored(api)).toMatchObject([{ title: "Mended", hours: 16, owner: "<kept>" }]);
  });

  test("JSON nested far too deep, and far too many values, are refused at their fields", async () => {
    const api = await quire.workspace();
    await seed(api, {
      name: "Blobs",
      properties: [
        { name: "blob", type: "object" },
        { name: "scans", type: "file", isArray: true },
      ],
    });
    const screen = await (await publish(api, "form", [form(undefined, {}, "blobs")])).get();
    const refused = await screen.press("Create", {
      blob: `${'{"a":'.repeat(3000)}1${"}".repeat(3000)}`,
      scans: Array(501).fill("x"),
    });
    expect(refused.status).toBe(400);
    expect(refused.text).toMatch(/Blob .*32.*Scans takes at most 500 values/);
  });

  test("a value that must be unique is refused at its field", async () => {
    const api = await quire.workspace();
    await seed(api, { name: "Codes", properties: [{ name: "code", type: "string", isUnique: true }] }, [
      { code: "A1" },
    ]);
    const refused = await (await (await publish(api, "form", [form(undefined, {}, "codes")])).get()).press("Create", {
      code: "A1",
    });
    expect(refused.status).toBe(409);
    expect(refused.all("input").find(({ properties }) => properties.name === "code")!.properties).toMatchObject({
      value: "A1",
      ariaInvalid: "true",
    });
  });

  test("the server fills bound fields, and ignores those that the form lacks", async () => {
    const { api } = await tickets();
    const variables = { owner: { source: "auth", field: "email" }, hours: byUrl("h") };
    const actions = [{ type: "create-record", config: { values: { stage: "doing" } } }];
    const page = await publish(api, "form", [
      form(["title", "owner"], { dataSource: from("tickets", {}, { variables }), actions }),
    ]);
    const user = await addUser(api);
    const forged = { title: "Mine", owner: "other@example.com", hours: "1", stage: "done", internal: "forged" };

    expect((await (await page.get("?h=4")).press("Create", forged)).status).toBe(401);
    expect((await (await page.as(user).get()).press("Create", forged)).status).toBe(400);
    await (await page.as(user).get("?h=4")).press("Create", forged);
    expect(await stored(api)).toEqual([{ title: "Mine", owner: user.email, hours: 4, stage: "doing" }]);
  });

  test("a double submit writes once", async () => {
    const { api } = await tickets();
    const page = await publish(api, "form", [form(["title"])]);
    const screen = await page.get();
    const answers = await Promise.all(Array.from({ length: 5 }, () => screen.press("Create", { title: "Once" })));
    answers.push(await screen.press("Create", { title: "Once" }));
    expect(answers.map(({ status }) => status)).toEqual(Array(6).fill(303));
    expect(await stored(api)).toHaveLength(1);
    await (await page.get()).press("Create", { title: "Once" });
    expect(await stored(api)).toHaveLength(2);
  });

  test("visitors are rate-limited, and users are not", async () => {
    const { api } = await tickets();
    const page = await publish(api, "form", [form(["title"])]);
    const flood = Array.from({ length: limits.pages.visitorSubmissionsPerMinute }, () => page.command("b1:nothing"));
    expect(new Set((await Promise.all(flood)).map(({ status }) => status))).toEqual(new Set([404]));
    const refused = await (await page.get()).press("Create", { title: "One more" });
    expect([refused.status, refused.headers.has("Retry-After")]).toEqual([429, true]);
    expect((await (await page.as(api).get()).press("Create", { title: "Mine" })).status).toBe(303);
  });
});

describe("editing", () => {
  test("writes only what was changed, and keeps a secret that it never shows", async () => {
    const before = {
      title: "Old",
      hours: 1,
      owner: "two\nlines",
      startsAt: "2031-01-01T10:00:45.123Z",
      pin: "4242",
      internal: "kept",
    };
    const { api, rows } = await tickets(before);
    const page = await publish(api, "form", [
      form(["title", "hours", "owner", "startsAt", "pin", { name: "internal", readOnly: true }], SAVE),
    ]);
    const screen = await page.get(`?id=${rows[0].id}`);
    expect(screen.body).not.toMatch(/4242"|\*\*\*\*/);
    await screen.press("Save", { title: "New", hours: "", internal: "forged" });
    expect(await stored(api)).toEqual([{ ...before, title: "New", hours: null, stage: "open", pin: "********" }]);
  });

  test("a record that someone else changed says so, and loses neither side", async () => {
    const { api, rows } = await tickets({ title: "Start", hours: 1, owner: "start" });
    const screen = await (await publish(api, "form", [form(["title", "hours", "owner"], SAVE)])).get(
      `?id=${rows[0].id}`,
    );
    await api.patch(`/records/${rows[0].id}`, { data: { title: "Theirs", hours: 2 } });

    const refused = await screen.press("Save", { title: "Mine", owner: "mine" });
    expect(refused.status).toBe(409);
    expect(refused.text).toContain('Someone else changed this to "Theirs"');
    expect(refused.fields("Save")).toMatchObject({ title: ["Mine"], hours: ["2"], owner: ["mine"] });
    expect(await stored(api)).toMatchObject([{ title: "Theirs", owner: "start" }]);

    await refused.press("Save");
    expect(await stored(api)).toMatchObject([{ title: "Mine", hours: 2, owner: "mine" }]);
  });

  test("reaches only the record that the page shows", async () => {
    const { api, rows } = await tickets({ title: "Open" }, { title: "Closed", stage: "done" });
    const page = await publish(api, "form", [
      form(["title"], { ...SAVE, dataSource: from("tickets", { filter: { stage: "open" } }) }),
    ]);
    for (const { id } of rows) {
      const answer = await page.command(`b1:save:${rows[1].id}`, { title: "Forged" }, `?id=${id}`);
      expect([answer.status, answer.text.includes("Closed")]).toEqual([404, false]);
    }
    expect((await stored(api)).map((data: any) => data.title).sort()).toEqual(["Closed", "Open"]);
  });

  test("a form that only creates never shows a record", async () => {
    const { api, rows } = await tickets({ title: "Private words" });
    const page = await publish(api, "form", [form(["title"], { dataSource: from("tickets", {}, { mode: "single" }) })]);
    expect((await page.get(`?id=${rows[0].id}`)).body).not.toContain("Private words");
  });
});

test("a picker reveals, searches and accepts only the titles within its filter", async () => {
  const { api, rows } = await tickets({ title: "Visible", internal: "needle" }, { title: "Hidden", stage: "done" });
  await seed(api, {
    name: "Notes",
    properties: [
      { name: "ticket", type: "reference", target: "tickets" },
      { name: "other", type: "reference", target: "tickets" },
    ],
  });
  const page = await publish(api, "form", [
    form([{ name: "ticket", picker: { filter: { stage: "open" } } }], {}, "notes"),
  ]);
  const search = async (query: string) => JSON.parse((await page.get(`?_lookup=b1:ticket&_query=${query}`)).body).data;

  expect(page.warnings[0]).toMatchObject({ collection: "tickets", fields: ["title"] });
  expect(await search("i")).toEqual([{ value: rows[0].id, label: "Visible" }]);
  expect(await search("needle")).toEqual([]);
  expect((await page.get("?_lookup=b1:other")).status).toBe(404);
  const refused = await (await page.get()).press("Create", { ticket: rows[1].id });
  expect(refused.text).toContain("Ticket must be one of the choices");
  expect(refused.body).not.toContain("Hidden");
});

test("an upload outlives a refusal, and opens only through a page that shows it", async () => {
  const api = await quire.workspace();
  await seed(api, {
    name: "Claims",
    properties: [
      { name: "title", type: "string", required: true },
      { name: "proof", type: "file" },
    ],
  });
  const entry = await publish(api, "form", [form(undefined, {}, "claims")]);
  const refused = await (await entry.get()).press("Create", { proof: new File(["sample bytes"], "proof.txt") });
  expect(refused.text).toContain("Keep proof.txt");
  await refused.press("Create", { title: "With proof" });

  const [{ proof }] = await stored(api, "claims");
  expect((await (await entry.get()).press("Create", { title: "Borrowed", proof })).text).toContain(
    "Proof must be uploaded again",
  );

  const user = await addUser(api);
  const list = await publish(api, "list", [{ blockType: "table", dataSource: from("claims") }], {
    accessPolicy: { accessMode: "authenticated" },
  });
  const link = String(
    (await list.as(user).get()).all("a").find(({ properties }) => String(properties.href).includes(proof))!.properties
      .href,
  );
  expect(await (await fetch(link, { headers: { Authorization: `Bearer ${user.token}` } })).text()).toBe("sample bytes");
  expect((await fetch(link)).ok).toBe(false);
});

test("uploads of forms that were never sent are removed by a later upload, and no others", async () => {
  const api = await quire.workspace();
  await seed(api, { ...TICKETS, properties: [...TICKETS.properties, { name: "proof", type: "file" }] });
  for (const folder of ["/uploads/unsent", "/uploads"]) {
    const query = new URLSearchParams({ name: "old.txt", folder, createdAt: "2020-01-01T00:00:00Z" });
    await api.post(`/files?${query}`, "old");
  }
  const entry = await (await publish(api, "form", [form()])).get();
  await entry.press("Create", { proof: new File(["x"], "refused.txt") });
  await entry.press("Create", { title: "Sent", proof: new File(["x"], "sent.txt") });

  const paths = async () => (await api.get("/files")).data.map(({ folder, name }: any) => `${folder}/${name}`);
  await expect.poll(paths).toEqual(["/uploads/sent.txt", "/uploads/unsent/refused.txt", "/uploads/old.txt"]);
});
