import { beforeAll, expect, test } from "vitest";
import { type Actor, controlsOf, textOf } from "../../cli/playground/discord/index.ts";
import { useGates } from "../discord/support.ts";
import { checkTrafficAgainstSpec } from "../support/discord-spec.ts";
import { addUser } from "../support/people.ts";
import { useQuire } from "../support/quire.ts";
import { isPrivate, labelsOf, modalOf, optionsOf } from "./support.ts";

const action = (body: string, more = "") => `
  import { Action, ctx, io } from "quire/tools";
  export default new Action({ ${more} async handler() { ${body} } });`;

const quire = useQuire({
  app: {
    "tools/tea.ts": action(
      `const cups = await io.input.number("Cups", { max: 6 });
       const kind = await io.select.single("Kind", { options: ["Green", "Black"] });
       const extras = await io.select.multiple("Extras", { options: ["Milk", "Honey", "Lemon"] });
       const hot = await io.input.boolean("Hot?");
       return [cups, kind, extras.join("+"), hot].join(" ");`,
      `discord: { command: "tea" },`,
    ),
    "tools/pick.ts": action(`
      const data = Array.from({ length: 60 }, (_, n) => ({ name: "Seat " + n }));
      const seats = await io.select.table("Seats", { data });
      const guest = await io.search("Guest", { onSearch: async (query) => [query + " Sample"], renderResult: String });
      return seats.map(({ name }) => name).join(",") + " for " + guest;`),
    "tools/slow.ts": action(`
      const gate = await io.input.text("Gate");
      await ctx.loading.start({ label: "Counting", itemsInQueue: 200 });
      for (let n = 0; n < 100; n++) { await ctx.loading.completeOne(); await scheduler.wait(10); }
      await fetch(gate);
      await io.display.markdown("All **counted**");
      return (await io.confirm("Keep it?")) ? "Kept" : "Dropped";`),
    "tools/letter.ts": action(`
      const html = await io.input.richText("Letter");
      return html + (await io.input.text("Signed"));`),
    "tools/review.ts": action(`
      await io.display.table("Seats", { data: Array.from({ length: 60 }, (_, n) => ({ name: "Seat " + n })) });
      const { choice, returnValue } = await io.input.text("Remark").withChoices(["Approve", "Reject"]);
      return choice + ": " + returnValue;`),
    "tools/shelf.ts": `
      import { io, Layout, Page } from "quire/tools";
      export default new Page({
        name: "Shelf",
        handler: async () =>
          new Layout({ children: [io.display.markdown("Three tins")], menuItems: [{ label: "Brew", route: "tea" }] }),
      });`,
    "tools/broken.ts": action(`throw new Error("No kettle");`),
    "tools/web.ts": action(`return 1;`, "discord: false,"),
    "tools/boss.ts": action(`return 1;`, `access: { teams: ["boss"] },`),
  },
});
const newGate = useGates();
let ann: Actor;
let token: string;

beforeAll(async () => {
  ann = quire.discord.user("ann");
  ({ token } = await addUser(quire.api, { discordId: ann.id }));
});

const offering = (label: string) => (message: any) => labelsOf(message).includes(label);

test("each step is a modal, a select or buttons, and a bad answer is asked again", async () => {
  const asked = await modalOf(ann, await ann.command("tea"), "Continue");
  const refused = await (await ann.submit(asked, { Cups: "9" })).waitFor("⚠️");
  expect(isPrivate(refused)).toBe(true);
  const kind = await (await ann.submit(await ann.click(refused, "Continue"), { Cups: "2" })).waitFor(offering("Kind"));
  const extras = await (await ann.select(kind, ["Green"])).waitFor(offering("Extras"));
  const picked = await (await ann.select(extras, ["Milk", "Lemon"])).waitFor("Milk, Lemon");
  const hot = await (await ann.click(picked, "Continue")).waitFor("Hot?");
  await (await ann.click(hot, "No")).waitFor("2 Green Milk+Lemon false");
});

test("rows are picked across pages, and a search is typed", async () => {
  const table = await (await ann.command("tool", { name: "pick" })).waitFor("Seat 0");
  const one = await (await ann.select(table, ["Seat 1"], "Seats")).waitFor("**Seats**: Seat 1");
  const later = await (await ann.click(one, "Next")).waitFor("Page 2");
  const [seat] = optionsOf(later, "Seats");
  const two = await (await ann.select(later, [seat], "Seats")).waitFor(`Seat 1, ${seat}`);
  const search = await (await ann.click(two, "Continue")).waitFor("Guest");
  const found = await (await ann.submit(await ann.click(search, "Search"), { Search: "Bo" })).waitFor("“Bo”");
  await (await ann.select(found, ["Bo Sample"], "Guest")).waitFor(`Seat 1,${seat} for Bo Sample`);
});

test("each choice opens the modal, and the result shows though a table above it was paged", async () => {
  const table = await (await ann.command("tool", { name: "review" })).waitFor("Seat 0");
  const paged = await (await ann.click(table, "Next")).waitFor("Page 2");
  await (await ann.submit(await ann.click(paged, "Reject"), { Remark: "Too few" })).waitFor("Reject: Too few");
});

test("a tool's page starts an action in place, with a way back", async () => {
  const shelf = await (await ann.command("tool", { name: "shelf" })).waitFor("Three tins");
  const run = await (await ann.click(shelf, "Brew")).waitFor("Cups");
  await (await ann.click(run, "Back")).waitFor("Three tins");
});

test("progress is shown in a few edits, and the run outlives its token", async () => {
  const gate = newGate();
  const asked = await modalOf(ann, await ann.command("tool", { name: "slow" }), "Continue");
  const running = await ann.submit(asked, { Gate: gate.url });
  const halfway = await running.waitFor("100 of 200");
  expect(running.calls.length).toBeLessThan(10);

  gate.open();
  await quire.discord.waitFor(() => textOf(quire.discord.message(halfway.id)!).includes("Keep it?"));
  const question = quire.discord.message(halfway.id)!;
  expect(textOf(question)).toContain("All **counted**");
  const rows = question.components!.map((row) => labelsOf({ ...question, components: [row] }));
  expect(rows).toEqual([["Confirm", "Cancel"], ["Cancel run"]]);
  quire.discord.expireTokens();
  await (await ann.click(question, "Confirm")).waitFor("Kept");
});

test("an input that Discord lacks is answered in the browser, and the run goes on in Discord", async () => {
  const started = await ann.command("tool", { name: "letter" });
  const link: any = controlsOf(await started.waitFor("Letter")).find(
    ({ label }: any) => label === "Continue in browser",
  );
  const body = new URLSearchParams({ "io0-0": "Dear all" });
  await fetch(link.url, { method: "POST", body, headers: { Authorization: `Bearer ${token}` } });
  const next = await started.waitFor("Signed");
  await (await ann.submit(await ann.click(next, "Continue"), { Signed: "Ann" })).waitFor("Completed.");
});

test("a run is canceled, and a question that has closed takes no answer", async () => {
  const asked = await modalOf(ann, await ann.command("tea"), "Continue");
  const kind = await (await ann.submit(asked, { Cups: "1" })).waitFor(offering("Kind"));
  await (await ann.submit(asked, { Cups: "5" })).waitFor(/no longer open|out of date/);
  expect(textOf(await (await ann.click(kind, "Cancel run")).waitFor("This run was canceled."))).toContain("Cups\n1");
});

test("tools are offered to those who may run them, and failures and refusals are told", async () => {
  const offered = (await ann.autocomplete("tool", "name", "")).map(({ value }: any) => value);
  expect(offered.toSorted()).toEqual(["broken", "letter", "pick", "review", "shelf", "slow", "tea"]);
  const stranger = quire.discord.user("stranger");
  expect(await stranger.autocomplete("tool", "name", "")).toEqual([]);
  for (const [actor, name, said] of [
    [ann, "broken", "No kettle"],
    [ann, "web", "not available in Discord"],
    [ann, "boss", "This needs the role"],
    [ann, "teas", "There is no tool"],
    [stranger, "tea", "Connect your Discord account"],
  ] as const) {
    expect(isPrivate(await (await actor.command("tool", { name })).waitFor(said))).toBe(true);
  }
});

checkTrafficAgainstSpec(() => quire.discord);
