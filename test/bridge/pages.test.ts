import { beforeAll, describe, expect, test } from "vitest";
import { type Actor, controlsOf, fieldsOf, textOf } from "../../cli/playground/discord/index.ts";
import { checkTrafficAgainstSpec } from "../support/discord-spec.ts";
import { addUser } from "../support/people.ts";
import { useQuire } from "../support/quire.ts";
import { blockOn, collection, isPrivate, labelsOf, modalOf, optionsOf, publish, rowsOf, UPDATE } from "./support.ts";

const CONFIG = `export default { discord: { guildId: "100000000000000001", roles: { "200000000000000002": "staff" } } };`;
const quire = useQuire({ app: { "quire.config.ts": CONFIG } });
const MEMBERS = { accessPolicy: { accessMode: "authenticated" } };
const STAFF = { accessPolicy: { accessMode: "role-gated", requiredRoles: ["staff"] } };
const CREATE = { actions: [{ id: "add", type: "create-record", label: "Add" }] };
const ONE = { mode: "single", variables: { id: { source: "url", param: "id" } } };
let ann: Actor;
let bob: Actor;
let stranger: Actor;
let annId: string;

beforeAll(async () => {
  const { api, discord } = quire;
  [ann, bob, stranger] = ["ann", "bob", "stranger"].map((name) => discord.user(name));
  annId = (await addUser(api, { discordId: ann.id, roles: ["staff"] })).id;
  await addUser(api, { discordId: bob.id });
  const plants = Array.from({ length: 40 }, (_, n) => ({ name: `Plant ${n + 10}`, bed: n % 4 ? "sun" : "shade" }));
  const fields = [
    { name: "name", type: "string" },
    { name: "bed", type: "string", enum: ["sun", "shade"] },
  ];
  await collection(api, "plants", fields, plants);
  const actions = [
    { id: "shade", type: "update-record", label: "To shade", config: { values: { bed: "shade" } } },
    { id: "delete", type: "delete-record", label: "Dig up" },
  ];
  await publish(api, "plant", "detail", [blockOn("plants", "field-display", { actions }, ONE)]);
  const open = { actions: [{ id: "open", type: "navigate-to-page", targetRef: "plant" }] };
  const listed = { config: { fields: ["name", "bed"], sort: [{ field: "name", direction: "asc" }], limit: 30 } };
  await publish(api, "plants", "list", [blockOn("plants", "data-table", open, listed)]);
  await publish(api, "staff-plants", "list", [blockOn("plants", "data-table", {}, listed)], STAFF);
  await publish(api, "web-only", "list", [blockOn("plants", "data-table")], { discord: false });
});

const open = async (actor: Actor, name: string, text: string) => (await actor.command("page", { name })).waitFor(text);

describe("a list", () => {
  test("pages through every row with inline answers", async () => {
    const first = await open(ann, "plants", "Plant 10");
    expect(isPrivate(first)).toBe(false);
    const second = await (await bob.click(first, "Next")).waitFor("Plant 39");
    const click = await stranger.click(second, "Next");
    const third = await click.waitFor("Plant 49");
    expect([first, second, third].flatMap((message) => optionsOf(message, "Open…"))).toEqual(
      Array.from({ length: 40 }, (_, n) => `Plant ${n + 10}`),
    );
    expect([click.answers[0].type, click.calls]).toEqual([UPDATE, []]);
    await (await ann.click(third, "Previous")).waitFor("Plant 39");
  });

  test("sorts, filters and searches, and comes back from a row to where it was", async () => {
    const list = await open(ann, "plants", "Plant 10");
    const sorted = await (await ann.select(list, ["Name ↓"], "Sort by…")).waitFor("Plant 49");
    const shaded = await (await ann.select(sorted, ["Bed: shade"], "Filter…")).waitFor("🔎");
    const found = await (await ann.submit(await ann.click(shaded, "Search"), { Search: "Plant 4" })).waitFor("“");
    expect(optionsOf(found, "Open…")).toEqual(["Plant 46", "Plant 42"]);

    const detail = await (await ann.select(found, ["Plant 42"], "Open…")).waitFor("Name");
    expect([detail.id, textOf(detail).includes("Plant 46")]).toEqual([list.id, false]);
    const back = await (await ann.click(detail, "Back")).waitFor("Plant 46");
    await (await ann.click(back, "Clear filters")).waitFor("Plant 49");
  });

  test("on a shared message, an action is told and confirmed in private", async () => {
    const detail = await (await bob.select(await open(bob, "plants", "Plant 10"), ["Plant 11"], "Open…")).waitFor(
      "Bed",
    );
    expect(isPrivate(await (await bob.click(detail, "To shade")).waitFor("Saved."))).toBe(true);
    await quire.discord.waitFor(() => textOf(quire.discord.message(detail.id)!).includes("shade"));

    const question = await (await bob.click(detail, "Dig up")).waitFor("Delete this record?");
    expect(isPrivate(question)).toBe(true);
    await (await bob.click(question, "Delete")).waitFor("Deleted.");
    expect((await quire.api.get("/records/slug/plants")).meta.total).toBe(39);
  });

  test("a record's text mentions nobody and formats nothing", async () => {
    const text = "**@everyone** <@123> [bank](https://example.com/x) `a`\n# big";
    await collection(quire.api, "rude", [{ name: "text", type: "string" }], [{ text }]);
    await publish(quire.api, "rude", "list", [blockOn("rude", "data-table", {}, { config: { fields: ["text"] } })]);
    const message = await open(ann, "rude", "bank");
    expect(textOf(message)).toContain(
      "**\\*\\*@\u200beveryone\\*\\* \\<@\u200b123\\> \\[bank\\](<https://example.com/x>) \\`a\\` # big**",
    );
    expect(JSON.stringify(message.components)).not.toMatch(/@everyone|<@123>/);
  });
});

describe("access", () => {
  test("autocomplete offers what each person may open", async () => {
    const offered = async (actor: Actor) =>
      (await actor.autocomplete("page", "name", "plants")).map((c: any) => c.value);
    expect(await offered(ann)).toEqual(["plants", "staff-plants"]);
    expect(await offered(stranger)).toEqual(["plants"]);
    expect(await ann.autocomplete("page", "name", "web")).toEqual([]);
  });

  test("each refusal is private, and says what to do", async () => {
    const elsewhere = quire.discord.server("Elsewhere");
    quire.discord.role("Staff", { id: "200000000000000002", server: elsewhere });
    const outsider = quire.discord.user("outsider", { server: elsewhere, roles: ["Staff"] });
    for (const [actor, slug, said] of [
      [stranger, "staff-plants", "Connect your Discord account"],
      [outsider, "staff-plants", "Connect your Discord account"],
      [bob, "staff-plants", "This needs the role staff."],
      [ann, "web-only", "not available in Discord"],
      [ann, "nothing", "There is no published page"],
    ] as const) {
      expect(isPrivate(await open(actor, slug, said))).toBe(true);
    }
    expect(isPrivate(await open(quire.discord.user("cat", { roles: ["Staff"] }), "staff-plants", "Plant"))).toBe(true);
  });

  test("a role that is taken away counts from the next click", async () => {
    const dan = quire.discord.user("dan");
    const { id } = await addUser(quire.api, { discordId: dan.id, roles: ["staff"] });
    const list = await open(dan, "staff-plants", "Plant 10");
    await quire.api.patch(`/users/${id}`, { roles: [] });
    await (await dan.click(list, "Next")).waitFor("This needs the role staff.");
    await quire.discord.waitFor(() => !textOf(quire.discord.message(list.id)!).includes("Plant"));
  });

  test("a shared message never shows what is one person's, and empties once its page closes", async () => {
    const fields = ["text", "owner"].map((name) => ({ name, type: "string" }));
    await collection(quire.api, "diary", fields, [{ text: "Only for Ann", owner: annId }]);
    const mine = { config: { fields: ["text"] }, variables: { owner: { source: "auth", field: "userId" } } };
    const actions = [
      { id: "staff", type: "navigate-to-page", label: "Staff", targetRef: "staff-plants", activation: "button" },
    ];
    await publish(quire.api, "diary", "list", [blockOn("diary", "data-table", { actions }, mine)]);
    expect(isPrivate(await open(ann, "diary", "Only for Ann"))).toBe(true);

    const shared = await open(stranger, "diary", "diary");
    expect(isPrivate(await (await ann.click(shared, "My view")).waitFor("Only for Ann"))).toBe(true);
    expect(isPrivate(await (await ann.click(shared, "Staff")).waitFor("Plant 10"))).toBe(true);
    await (await ann.select(shared, ["Text ↑"], "Sort by…")).waitFor("By Text");
    expect(textOf(quire.discord.message(shared.id)!)).not.toMatch(/Only for Ann|Plant/);

    await quire.api.patch("/pages/diary", MEMBERS);
    expect(isPrivate(await (await ann.select(shared, ["Text ↓"], "Sort by…")).waitFor("Only for Ann"))).toBe(true);
    await quire.discord.waitFor(() => textOf(quire.discord.message(shared.id)!).includes("no longer public"));
  });
});

describe("a form", () => {
  test("goes in steps, keeps what was typed through an error, and writes once", async () => {
    const texts = ["a", "b", "c", "d"].map((name) => ({ name, type: "string" }));
    const others = [
      { name: "count", type: "number", maximum: 9 },
      { name: "day", type: "date" },
      { name: "ready", type: "boolean" },
      { name: "photo", type: "file" },
      { name: "plant", type: "reference", target: "plants", displayField: "name" },
    ];
    await collection(quire.api, "visits", [...texts, ...others]);
    await publish(quire.api, "visit", "form", [blockOn("visits", "field-group", CREATE)], MEMBERS);

    const first = await modalOf(bob, await bob.command("page", { name: "visit" }), "Add");
    const second = await (await bob.submit(first, { A: "kept", Count: "12" })).waitFor("Step 2 of 3");
    const answers = { Day: "2027-03-04", Ready: true, Photo: { name: "bed.txt", data: "roses" } };
    const third = await (await bob.submit(await bob.click(second, "Continue"), answers)).waitFor("Step 3 of 3");
    const found = await (await bob.submit(await bob.click(third, "Search"), { Search: "48" })).waitFor("48");
    const refused = await (await bob.select(found, ["Plant 48"])).waitFor("Check the marked fields.");
    expect(await rowsOf(quire.api, "visits")).toEqual([]);

    const again = await bob.click(refused, "Add");
    const fields: any[] = fieldsOf(again.modal!);
    expect([fields[0].input.value, fields[4].input.value]).toEqual(["kept", "12"]);
    expect(fields[4].description).toContain("9");
    const sent = await bob.submit(again, { Count: "7" });
    await sent.waitFor("✅");
    await sent.redeliver();
    await (await bob.submit(again, { Count: "7" })).waitFor(/./);
    const rows = await rowsOf(quire.api, "visits");
    expect(rows).toMatchObject([{ a: "kept", count: 7, day: "2027-03-04", ready: true, plant: expect.any(String) }]);

    // The file is private, and its link opens with no session.
    const photos = { config: { fields: ["photo"] } };
    await publish(quire.api, "visits", "list", [blockOn("visits", "data-table", {}, photos)], MEMBERS);
    const [, url] = textOf(await open(bob, "visits", "bed.txt")).match(/\]\((.+?)\)/)!;
    expect(await (await fetch(url)).text()).toBe("roses");
  });

  test("an edit does not overwrite what someone saved while its modal was open", async () => {
    const fields = ["title", "note"].map((name) => ({ name, type: "string" }));
    await collection(quire.api, "memos", fields);
    const { id } = await quire.api.post("/records/slug/memos", { data: { title: "First", note: "Old" } });
    const save = { actions: [{ id: "save", type: "update-record", label: "Save" }] };
    await publish(quire.api, "memo", "form", [blockOn("memos", "field-group", save, ONE)], MEMBERS);
    const edit = { actions: [{ id: "open", type: "navigate-to-page", targetRef: "memo" }] };
    await publish(quire.api, "memos", "list", [blockOn("memos", "data-table", edit)], MEMBERS);

    const form = await (await bob.select(await open(bob, "memos", "First"), ["First"], "Open…")).waitFor("**Title**");
    const modal = await bob.click(form, "Save");
    await quire.api.patch(`/records/${id}`, { data: { note: "Theirs" } });
    const refused = await (await bob.submit(modal, { Title: "Mine" })).waitFor("Someone else changed");
    await (await bob.submit(await bob.click(refused, "Save"), {})).waitFor("Saved.");
    expect(await rowsOf(quire.api, "memos")).toEqual([{ title: "Mine", note: "Theirs" }]);
  });
});

test("a card is moved, also after a restart", async () => {
  const fields = [
    { name: "title", type: "string" },
    { name: "stage", type: "string", enum: ["todo", "done"] },
  ];
  await collection(quire.api, "jobs", fields, [{ title: "Weed", stage: "todo" }]);
  const config = { groupByField: "stage", cardTitleField: "title" };
  await publish(quire.api, "jobs", "dashboard", [blockOn("jobs", "kanban", { config })], MEMBERS);
  const card = await (await bob.select(await open(bob, "jobs", "Weed"), ["Weed"])).waitFor((message) =>
    labelsOf(message).includes("Move to…"),
  );
  await quire.start();
  const board = await (await bob.select(card, ["done"], "Move to…")).waitFor("Moved to done.");
  expect(textOf(board)).toMatch(/done \(1\)\n\*\*Weed/);
  expect(controlsOf(board)).toHaveLength(1);
});

checkTrafficAgainstSpec(() => quire.discord);
