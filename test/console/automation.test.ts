import { expect, test } from "vitest";
import { useQuire } from "../support/quire.ts";
import { errorsOf, held, newConsole, PARTS, send } from "./support.ts";

const quire = useQuire();

async function withFunction() {
  const site = await newConsole(quire);
  await site.api.post("/collections", PARTS);
  return { ...site, editor: await send(quire, await site.open("functions?dialog=new"), "Create", { name: "greet" }) };
}

test("a new function's code can be tested at once", async () => {
  const { editor } = await withFunction();
  const tested = await send(quire, editor, "Test", { event: '{"data": {"name": "Sample"}}' });
  expect(tested.text).toContain("Hello, Sample");
  expect(tested.rows[0]).toEqual(["info", expect.stringContaining("Called with")]);
});

test("a test runs the unsaved code, and saves nothing", async () => {
  const { api, editor } = await withFunction();
  const code = 'async function run() { await api.createRecord("parts", { name: "Tried" }); return "unsaved"; }';
  const tested = await send(quire, editor, "Test", { code });
  expect(tested.text).toMatch(/unsaved.*What a real run would have done.*Tried/);
  expect(held(tested, "code")).toBe(code);
  expect(
    (await send(quire, editor, "Test", { code: 'async function run() { throw new Error("Sample fault"); }' })).html,
  ).toMatch(/notice error.*Sample fault/s);
  expect((await api.get("/records/slug/parts")).data).toEqual([]);
  expect(JSON.stringify((await api.post("/functions/greet/execute", {})).result)).toContain("Hello, world");

  await send(quire, tested, "Save");
  expect((await api.get("/functions/greet")).code).toBe(code);
});

test.for(["Save", "Test"])("%s names the line of a syntax error", async (button) => {
  const { editor } = await withFunction();
  expect(errorsOf(await send(quire, editor, button, { code: "let a;\nlet = = 1" })).code).toContain("line 2");
});

test("secrets are masked, and a mask keeps its value", async () => {
  const { api, open } = await withFunction();
  await api.patch("/functions/greet", { code: "exports.handler = (event, context) => context.environment.KEY.length" });
  const saved = await send(quire, await open("functions/greet/settings"), "Save", {
    environment: '{"KEY": "hush-1234"}',
  });
  await send(quire, saved, "Save", { description: "Counts" });
  expect((await api.post("/functions/greet/execute", {})).result).toBe(9);

  const hook = await send(quire, await open("triggers/~new"), "Update", {
    name: "hook",
    executionType: "http-trigger",
  });
  const made = await send(quire, hook, "Create", {
    "triggerMetadata.path": "in",
    "triggerMetadata.signature.secret": "hush-5678",
  });
  const again = await send(quire, made, "Save", { description: "Signed" });
  expect([again.status, again.text]).toEqual([200, expect.stringContaining("/http-trigger/in")]);
  expect((await api.get("/function-triggers/hook")).triggerMetadata.signature).toBeDefined();
  expect(saved.html + made.html + again.html).not.toContain("hush-");
});

test("a trigger's form follows its type, and its runs can be read and rerun", async () => {
  const { api, open } = await withFunction();
  const form = await open("triggers/~new");
  const metadata = { "triggerMetadata.event": "record_created", "triggerMetadata.recordSlug": "parts" };
  const made = await send(quire, form, "Create", { name: "on-part", ...metadata });
  await api.post("/records/slug/parts", { data: { name: "Sample nut" } });
  await (await open("triggers/on-part/runs")).until("completed");
  const [run] = (await api.get("/function-runs")).data;

  await api.patch("/functions/greet", { code: 'async function run() { return "newer"; }' });
  const page = await open(`runs/${run.id}`);
  expect(page.text).toContain("Called with");
  await (await page.submit({}, "Rerun")).until("Called with");
  await (await page.submit({}, "Rerun with the latest code")).until("newer");

  const scheduled = await send(quire, made, "Update", { executionType: "scheduled" });
  const refused = await send(quire, scheduled, "Save", { "triggerMetadata.cronExpression": "often" });
  expect(Object.keys(errorsOf(refused))).toEqual(["triggerMetadata.cronExpression"]);
  const saved = await send(quire, refused, "Save", { "triggerMetadata.cronExpression": "0 9 1 1 *" });
  await (await saved.submit({}, "Run now")).until("newer");
  await saved.submit({}, "Pause");
  const trigger = await api.get("/function-triggers/on-part");
  expect([trigger.enabled, trigger.triggerMetadata]).toEqual([false, { cronExpression: "0 9 1 1 *" }]);
  expect((await saved.submit({}, "Delete")).text).toContain("No triggers yet");
});

test("the outbox shows what was kept, as text, and is emptied", async () => {
  const { api, open } = await newConsole(quire);
  const html = "<b>Sample body</b><script>alert(1)</script>";
  const { id } = await api.post("/notifications/email", { to: "sample@example.com", subject: "Sample <mail>", html });
  const list = await open("outbox");
  expect(list.rows[0]!.slice(0, 3)).toEqual(["Sample <mail>", "sample@example.com", "email"]);
  const message = await open(`outbox/${id}`);
  expect(message.html).toContain("<b>Sample body</b>");
  expect(message.html).not.toContain("<script>alert");
  expect((await list.submit({}, "Empty the outbox")).text).toContain("Nothing has been kept");
});
