import { describe, expect, test } from "vitest";
import { usageOf, useQuire } from "../support/quire.ts";
import { Client, entryOf, newClient, SAMPLE_APP } from "./client.ts";

const quire = useQuire({ app: SAMPLE_APP });
const admin = () => new Client(quire);
const effects = (name: string) => quire.logs.filter((line) => line.trim() === `effect:${name}`).length;
const outbox = async (text: string) =>
  (await quire.api.get("/outbox")).data.filter((mail: any) => JSON.stringify(mail).includes(text));

/** The log arrives on its own pipe, so a later line is awaited before earlier ones are counted. */
async function settledEffects(name: string): Promise<number> {
  const tag = crypto.randomUUID();
  await admin().start(`runs/charge?tag=${tag}`);
  await expect.poll(() => effects(`start ${tag}`)).toBe(1);
  return effects(name);
}

describe("the handler runs at most once", () => {
  test("a GET starts nothing, and a POST redirects to a run whose first step is showing", async () => {
    expect((await admin().send("runs/charge?tag=get")).text).toContain("Start");
    expect(await settledEffects("start get")).toBe(0);
    const response = await admin().fetch("runs/charge", { method: "POST", redirect: "manual" });
    expect(response.status).toBe(303);
    expect((await admin().send(response.headers.get("Location")!)).text).toContain("Amount");
  });

  test("through a double start, reloads, a double submit, a second tab and the back button", async () => {
    const offer = await admin().send("runs/charge?tag=once");
    const [tab, same] = await Promise.all([offer.submit({}, "Start"), offer.submit({}, "Start")]);
    expect(same.url).toBe(tab.url);
    const secondTab = await tab.reload();

    const answered = await Promise.all([tab.submit({ Amount: "5" }), tab.submit({ Amount: "5" })]);
    expect(answered.map(({ status }) => status)).toEqual([200, 200]);
    for (const late of [await secondTab.submit({ Amount: "6" }), await tab.submit({ Amount: "7" })]) {
      expect(late.status).toBe(409);
      expect(late.text).toContain("Note");
    }

    const done = await (await tab.reload()).submit({ Note: "thanks" });
    expect((await entryOf(quire, done)).result).toEqual({ amount: 5, note: "thanks" });
    expect([await settledEffects("start once"), effects("charge once")]).toEqual([1, 1]);
  });

  test("of two different answers at once, one is used", async () => {
    const tab = await admin().start("runs/charge?tag=race");
    const screens = await Promise.all(["1", "2", "3"].map((Amount) => tab.submit({ Amount })));
    expect(screens.map(({ status }) => status).sort()).toEqual([200, 409, 409]);
    expect(await settledEffects("charge race")).toBe(1);
  });

  test("a client may post only the inputs, and a repeat of them does not answer the next step", async () => {
    const tab = await admin().start("runs/charge");
    const post = () =>
      admin().send(tab.url, { method: "POST", body: new URLSearchParams({ [tab.nameOf("Amount")]: "3" }) });
    expect((await post()).text).toContain("Note");
    expect((await post()).status).toBe(409);
  });

  test("calls that are awaited together are asked in turn", async () => {
    const done = await (await (await admin().start("runs/together")).submit({ One: "a" })).submit({ Two: "b" });
    expect((await entryOf(quire, done)).result).toEqual(["a", "b"]);
  });
});

test("a run is its owner's alone, and access is checked again at each step", async () => {
  const owner = await newClient(quire, ["staff"]);
  const screen = await owner.start("runs/staff");
  for (const other of [await newClient(quire, ["staff"]), admin()]) {
    expect((await other.fetch(screen.url)).status).toBe(403);
    expect(
      (await other.fetch(screen.url, { method: "POST", body: new URLSearchParams({ _command: "cancel" }) })).status,
    ).toBe(403);
  }
  expect((await fetch(screen.url)).status).toBe(401);

  await quire.api.patch(`/users/${owner.user.id}`, { roles: [] });
  expect((await screen.submit({ Answer: "x" })).status).toBe(403);
  await quire.api.patch(`/users/${owner.user.id}`, { roles: ["staff"] });
  expect((await screen.submit({ Answer: "x" })).text).toContain("Completed");
});

test("cancel rejects the waiting call, closes the run, and is not an error", async () => {
  const second = await (await admin().start("runs/charge?tag=cancel")).submit({ Amount: "1" });
  expect((await second.submit({}, "Cancel run")).text).toContain("was canceled");
  expect(await settledEffects("CANCELED TRANSACTION_CLOSED cancel")).toBe(1);
  expect((await second.submit({ Note: "late" })).status).toBe(409);
  expect((await entryOf(quire, second)).status).toBe("canceled");
  expect((await admin().send("errors")).text).not.toContain("runs/charge");
});

test("a backgroundable run shows progress and logs, goes on alone, and tells its owner", async () => {
  const owner = await newClient(quire);
  const screen = await owner.start("runs/work?tag=alone");
  expect(screen.text).toMatch(/Counting.*first \{ "deep": "1" \}/);
  expect((await owner.send("")).text).toContain("Your unfinished runs");
  await owner.fetch("runs/open?gate=alone 1");
  expect((await screen.until("Half way")).text).toMatch(/Counting.*first.*second/);
  await owner.fetch("runs/open?gate=alone 2");
  await expect.poll(() => outbox(screen.runId), { timeout: 30_000 }).toHaveLength(1);
  expect((await screen.reload()).text).toContain("All counted");
});

test.each([
  ["fails", "The shelf is full. (no room)"],
  ["misspelt", 'io.input.txet does not exist. Did you mean "text"?'],
  ["badOptions", 'io.input.slider("Volume"): options.max: must not be less than min'],
  ["badGroup", "io.confirm cannot be in a group."],
])("the error in %s shows its message and no stack, and reaches onError", async (route, message) => {
  const screen = await admin().start(`runs/${route}`);
  expect(screen.text).toContain(message);
  expect(screen.html).not.toContain("worker.js");
  expect((await entryOf(quire, screen)).status).toBe("failed");
  expect((await admin().send("errors")).text).toContain(`runs/${route} admin`);
});

test("a validator that throws fails the run with its message", async () => {
  expect((await (await admin().start("runs/badValidator")).submit({ Answer: "x" })).text).toContain("The check broke.");
});

test("ctx says who is running what, and where", async () => {
  const client = await newClient(quire, ["developer", "staff"]);
  expect((await entryOf(quire, await client.start("runs/context?a=1"))).result).toEqual({
    user: {
      email: client.user.email,
      firstName: "Sample",
      lastName: "User",
      role: "developer",
      teams: ["developer", "staff"],
    },
    organization: { name: "Quire", slug: "main" },
    environment: "development",
    action: { slug: "runs/context", url: `${quire.url}/main/tools/runs/context?a=1` },
  });
});

test("runs that overlap reach functions, and each keeps its own ctx", async () => {
  await quire.api.post("/functions", {
    name: "double",
    code: "async function run() { return executionParams.value * 2; }",
  });
  const clients = [await newClient(quire), await newClient(quire)];
  const screens = await Promise.all(clients.map((client) => client.start("runs/double")));
  const done = await Promise.all(
    screens.map(async (screen, index) => (await screen.submit({ Number: `${index + 1}` })).until("Run again")),
  );
  expect(await Promise.all(done.map(async (screen) => (await entryOf(quire, screen)).result))).toEqual([
    { result: 2, by: clients[0]!.user.email },
    { result: 4, by: clients[1]!.user.email },
  ]);
});

test("redirect keeps falsy params and dates, starts nothing, and lets the handler finish", async () => {
  const arrived = await admin().start("runs/redirect");
  expect(new URL(arrived.url).pathname).toBe("/main/tools/runs/params");
  const { result } = await entryOf(quire, await arrived.submit({}, "Start"));
  expect(result).toEqual({ zero: "0", no: "false", when: "Date 1970-01-01T00:00:00.007Z" });
  expect((await quire.api.get("/tools/runs?route=runs/redirect")).data[0].status).toBe("redirected");
  expect(await settledEffects("after redirect")).toBe(1);
});

test("notify reaches the runner when it names nobody, once for each key", async () => {
  const client = await newClient(quire);
  for (const key of ["a", "a", "b"]) await client.start(`runs/notify?key=${key}`);
  expect(await outbox(client.user.email)).toHaveLength(2);
});

test("a run that has redirected and goes on gives any later look a link to follow", async () => {
  const asked = await admin().start("runs/leave");
  expect(new URL((await asked.submit({ Answer: "yes" })).url).pathname).toBe("/main/tools/runs/params");
  expect((await asked.until("Afterthought")).href("Go on")).toBe("/main/tools/runs/params");
});

test("notify reaches Slack and Discord, and an Interval's reaches whom it names", async () => {
  await admin().start("runs/chat");
  await admin().start("announce");
  expect(await outbox("#stockroom")).toMatchObject([{ kind: "slack" }]);
  expect(await outbox("400000000000000001")).toMatchObject([{ kind: "discord" }]);
  expect(await outbox("Stock is low\\nOrder more.")).toHaveLength(2);
  expect(JSON.stringify(await outbox("porter@example.com"))).toContain("Doors close.");
});

test("a run keeps its latest log lines, cuts a long one, and stops at the limit of steps", async () => {
  const { text } = await (await admin().start("runs/endless")).until("at most 2000 steps");
  expect([text.includes("Line 6."), text.includes("Line 7.")]).toEqual([false, true]);
  expect(text.match(/x+…/)?.[0]).toHaveLength(10_001);
});

test("admins are warned of a team that nobody is in, until someone is", async () => {
  const warning = 'the team "stock-takers", but no user has that role. Did you mean "stock-taker"?';
  const member = await newClient(quire, ["stock-taker"]);
  expect((await admin().send("")).text).toContain(warning);
  expect((await member.send("")).text).not.toContain("stock-takers");
  await newClient(quire, ["stock-takers"]);
  expect((await admin().send("")).text).not.toContain("stock-takers");
});

describe("queued actions", () => {
  test("need an action that exists", async () => {
    expect((await admin().start("enqueueMisspelt")).text).toContain('Did you mean "runs/params"?');
  });

  const enqueue = async (to: string) => (await entryOf(quire, await admin().start(`enqueue?to=${to}`))).result;

  test("are offered to their assignee, keep their params' types, and start once", async () => {
    const [assignee, other] = [await newClient(quire), await newClient(quire)];
    const id = await enqueue(assignee.user.email);
    expect((await other.send("")).html).not.toContain(id);
    expect((await other.start(`~queued/${id}`)).status).toBe(404);
    expect((await assignee.send("")).html).toContain(`~queued/${id}`);

    const runs = await Promise.all([assignee.start(`~queued/${id}`), assignee.start(`~queued/${id}`)]);
    expect(runs[0].url).toBe(runs[1].url);
    const params = { count: 0, big: "18446744073709551616n", when: "Date 1970-01-01T00:00:00.005Z", none: "undefined" };
    expect((await entryOf(quire, runs[0])).result).toEqual(params);
    expect((await assignee.send("")).text).not.toContain("Queued for you");
  });

  test("can be withdrawn once, in code or through the API", async () => {
    const id = await enqueue("nobody@example.com");
    expect((await entryOf(quire, await admin().start(`dequeue?id=${id}`))).result).toBe("bigint");
    expect((await admin().start(`dequeue?id=${id}`)).text).toContain("There is no queued action");
    const misspelt = await quire.api.send("POST", "/tools/queue", { route: "runs/parms" });
    expect(misspelt.body.message).toContain('Did you mean "runs/params"?');
    const queued = await quire.api.post("/tools/queue", { route: "runs/params", params: { a: 1 } });
    await quire.api.delete(`/tools/queue/${queued.id}`);
    expect((await admin().send(`~queued/${queued.id}`)).status).toBe(404);
  });
});

describe("the history", () => {
  test("tells admins, and only them, who ran what with which answers and result", async () => {
    const client = await newClient(quire);
    const second = await (await client.start("runs/charge?tag=told")).submit({ Amount: "1200" });
    expect(await entryOf(quire, second)).toMatchObject({
      status: "waiting",
      answers: [{ label: "Amount", value: "1,200" }],
    });
    await second.submit({ Note: "for the roof" });

    const { data, meta } = await quire.api.get(`/tools/runs?userId=${client.user.id}&status=succeeded`);
    expect(meta.total).toBe(1);
    expect(data[0]).toMatchObject({
      route: "runs/charge",
      user: { email: client.user.email },
      params: { tag: "told" },
      answers: [{ value: "1,200" }, { label: "Note", value: "for the roof" }],
      result: { amount: 1200 },
    });
    expect((await admin().send(`~history?search=${client.user.email}`)).rows).toHaveLength(1);
    expect((await admin().send(`~history/${second.runId}`)).text).toMatch(/Answers.*for the roof.*Result/);
    expect((await client.fetch("~history")).status).toBe(403);
    expect((await quire.api.as(client.token).send("GET", "/tools/runs")).status).toBe(403);
  });

  test("never has a secret, even one that the handler repeats", async () => {
    const refused = await (await admin().start("runs/secret")).submit({ Key: "tiny-k" });
    expect(refused.html).not.toContain("tiny-k");
    const entry = await entryOf(quire, await refused.submit({ Key: "swordfish-42" }));
    expect(entry.result).toEqual({ said: "The key is ••••••••", length: 12 });
    expect(JSON.stringify(entry)).not.toContain("swordfish");
  });
});

test("looking at a run is one call to its object", async () => {
  const { url } = await admin().start("runs/charge");
  const response = await fetch(url, {
    headers: { Authorization: `Bearer ${quire.server.adminToken}`, "Quire-Meter": "1" },
  });
  expect(usageOf(response).objects).toBe(1);
  expect((await admin().fetch(`~runs/${"0".repeat(32)}`)).status).toBe(404);
});

describe("with time and restarts", () => {
  test("an unfinished run is interrupted, keeps its history, and is never replayed", async () => {
    const offer = await admin().send("runs/charge?tag=restart");
    const second = await (await offer.submit({}, "Start")).submit({ Amount: "42" });
    const finished = await admin().start("displays/big");
    await settledEffects("");
    await quire.start({ settings: { QUIRE_TOOL_WAIT_SECONDS: "1" } });

    expect(await entryOf(quire, second)).toMatchObject({ status: "interrupted", answers: [{ value: "42" }] });
    expect((await second.reload()).text).toMatch(/Amount 42.*was interrupted/);
    expect((await second.submit({ Note: "late" })).status).toBe(409);
    expect((await offer.submit({}, "Start")).text).toContain("was interrupted");
    expect([await settledEffects("start restart"), effects("charge restart")]).toEqual([1, 1]);
    expect((await finished.reload()).text).toMatch(/Only the first page is kept.*Crate 20 .*Completed/);
  });

  test("a run that gets no answer in time says that it has expired", async () => {
    const screen = await admin().start("runs/charge?tag=expiry");
    expect((await screen.until("has expired")).text).toContain("no answer for 1 second");
    expect((await entryOf(quire, screen)).status).toBe("expired");
    const late = new URLSearchParams({ _command: "answer.0.0", "io0-0": "1" });
    expect((await admin().fetch(screen.url, { method: "POST", body: late })).status).toBe(410);
    expect(await settledEffects("charge expiry")).toBe(0);
  });
});
