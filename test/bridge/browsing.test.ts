import { beforeAll, expect, test } from "vitest";
import { type Actor, controlsOf, fieldsOf, textOf } from "../../cli/playground/discord/index.ts";
import { checkTrafficAgainstSpec } from "../support/discord-spec.ts";
import { addUser } from "../support/people.ts";
import { useQuire } from "../support/quire.ts";
import { blockOn, collection, isPrivate, labelsOf, modalOf, optionsOf, publish, rowsOf } from "./support.ts";

const quire = useQuire({ settings: { QUIRE_DISCORD_TIME_ZONE: "Asia/Tokyo" } });
const TITLES = { config: { fields: ["title"], sort: [{ field: "title", direction: "asc" }], limit: 4 } };
const CREATE = { actions: [{ id: "add", type: "create-record", label: "Add" }] };
let ann: Actor;
let annId: string;

beforeAll(async () => {
  ann = quire.discord.user("ann");
  annId = (await addUser(quire.api, { discordId: ann.id })).id;
  const fields = [
    { name: "title", type: "string" },
    { name: "stage", type: "string", enum: ["todo", "done"] },
    { name: "hours", type: "number" },
  ];
  const chores = Array.from({ length: 10 }, (_, n) => ({ title: `Chore ${n}`, stage: n ? "todo" : "done", hours: n }));
  await collection(quire.api, "chores", fields, chores);
});

const open = async (name: string, text: string, actor = ann) => (await actor.command("page", { name })).waitFor(text);
const offering = (label: string) => (message: any) => labelsOf(message).includes(label);

test("every card of a long column is reached, in Discord and in the browser", async () => {
  const config = { groupByField: "stage", cardTitleField: "title" };
  await publish(quire.api, "wall", "dashboard", [blockOn("chores", "kanban", { config }, TITLES)]);
  const first = await open("wall", "and 5 more");
  const second = await (await ann.click(first, "Next")).waitFor("4 on earlier pages");
  const third = await (await ann.click(second, "Next")).waitFor("8 on earlier pages");
  expect([first, second, third].flatMap((message) => optionsOf(message, "Open…"))).toEqual(
    Array.from({ length: 10 }, (_, n) => `Chore ${n}`),
  );
  expect(controlsOf(third)).toContainEqual(expect.objectContaining({ label: "Next", disabled: true }));

  const html = await (await fetch(`${quire.url}/main/wall?cards=2`)).text();
  expect(html).toMatch(/4 on earlier pages.*Chore 5.*and 1 more.*href="[^"]*cards=3"/s);

  // The channel's message does not stay on a card that has been dealt with.
  const card = await (await ann.select(third, ["Chore 9"], "Open…")).waitFor(offering("Move to…"));
  await (await ann.select(card, ["done"], "Move to…")).waitFor("Moved to done.");
  await quire.discord.waitFor(() => textOf(quire.discord.message(card.id)!).includes("done (2)"));
});

test("a typed filter narrows, and one that cannot be read says so", async () => {
  const filtered = { config: { filters: ["hours"] } };
  const source = { config: { fields: ["title", "hours"] } };
  await publish(quire.api, "hours", "list", [blockOn("chores", "data-table", filtered, source)]);
  const asked = await ann.click(await open("hours", "Chore 9"), "Filter");
  const [{ label, description }]: any[] = fieldsOf(asked.modal!);
  expect(description).toContain("The channel may see");
  const ignored = await (await ann.submit(asked, { [label]: "lots" })).waitFor(`${label} takes a number.`);
  const narrowed = await (await ann.submit(await ann.click(ignored, "Filter"), { [label]: "8" })).waitFor("🔎");
  expect(optionsOf(narrowed, "Open…").toSorted()).toEqual(["Chore 8", "Chore 9"]);
  expect(textOf(narrowed)).not.toContain("⚠️");
});

test("a search by someone who sees more than the channel stays theirs", async () => {
  const fields = ["text", "owner"].map((name) => ({ name, type: "string" }));
  await collection(quire.api, "notes", fields, [{ text: "Surprise party", owner: annId }]);
  const mine = { config: { fields: ["text"] }, variables: { owner: { source: "auth", field: "userId" } } };
  await publish(quire.api, "notes", "list", [blockOn("notes", "data-table", {}, mine)]);
  const shared = await open("notes", "Nothing here", quire.discord.user("stranger"));
  const found = await (await ann.submit(await ann.click(shared, "Search"), { Search: "Surprise" })).waitFor("Surprise");
  expect([isPrivate(found), textOf(found).includes("Surprise party")]).toEqual([true, true]);
  expect(JSON.stringify(quire.discord.message(shared.id))).not.toContain("Surprise");
});

test("a record's numbered lines keep their numbers", async () => {
  await collection(quire.api, "steps", [{ name: "text", type: "string" }], [{ text: "7. Stir\n7. Stir again, 1.5 l" }]);
  await publish(quire.api, "steps", "list", [blockOn("steps", "data-table")]);
  const list = await open("steps", "Stir");
  const row = await (await ann.select(list, optionsOf(list, "Open…"), "Open…")).waitFor(offering("Back"));
  expect(textOf(row)).toContain("7\\. Stir\n7\\. Stir again, 1.5 l");
});

test("a crowded page has more options, one of several lists is browsed, and a dialog opens and closes", async () => {
  const actions = Array.from({ length: 8 }, (_, n) => ({ id: `a${n}`, type: "open-modal", targetRef: "help" }));
  const bars = ["x", "y", "z"].map((id) => ({
    id,
    blockType: "actions",
    actions: actions.map((action, n) => ({ ...action, label: `Help ${id}${n}` })),
  }));
  const lists = ["Left", "Right"].map((title) => blockOn("chores", "data-table", { id: title, title }, TITLES));
  const help = { id: "help", blockType: "modal", title: "Help", config: { content: "Ask a neighbour" } };
  await publish(quire.api, "crowded", "dashboard", [...lists, ...bars, help]);

  const dialog = await (await ann.click(await open("crowded", "Chore 0"), "Help x0")).waitFor("Ask a neighbour");
  const page = await (await ann.click(dialog, "Back")).waitFor("Chore 0");
  expect(labelsOf(page)).not.toContain("Browse Right");
  const more = await (await ann.click(page, "More options")).waitFor(offering("Browse Right"));
  const right = await (await ann.click(more, "Browse Right")).waitFor("Page 1 of 3");
  expect(textOf(await (await ann.click(right, "Next")).waitFor("Chore 4"))).not.toContain("Left");
});

test("a typed time and a calendar are in the configured zone", async () => {
  await collection(quire.api, "calls", [
    { name: "title", type: "string" },
    { name: "at", type: "datetime" },
  ]);
  await publish(quire.api, "call", "form", [blockOn("calls", "field-group", CREATE)]);
  const day = new Date().toLocaleDateString("en-CA", { timeZone: "Asia/Tokyo" });
  const form = await modalOf(ann, await ann.command("page", { name: "call" }), "Add");
  await (await ann.submit(form, { Title: "Dawn call", At: `${day} 05:00` })).waitFor("✅");
  expect(Date.parse((await rowsOf(quire.api, "calls"))[0].at)).toBe(Date.parse(`${day}T05:00+09:00`));

  await publish(quire.api, "calls", "dashboard", [blockOn("calls", "calendar")]);
  const week = await (await ann.select(await open("calls", "5:00"), ["Week"], "Show…")).waitFor("Dawn call");
  const later = await (await ann.click(week, "Later")).waitFor("Nothing on these days.");
  await (await ann.click(later, "Earlier")).waitFor("Dawn call");
});

checkTrafficAgainstSpec(() => quire.discord);
