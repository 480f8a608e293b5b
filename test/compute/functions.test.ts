import { describe, expect, test } from "vitest";
import { usageOf, useQuire } from "../support/quire.ts";
import {
  addParcels,
  addTrigger,
  define,
  execute,
  finishedRuns,
  handler,
  parcels,
  resultOf,
  runBody,
  runsOf,
} from "./support.ts";

const quire = useQuire();

describe("saving", () => {
  test("a function is created, listed, changed and deleted, under either path and by name", async () => {
    const api = await quire.workspace();
    const created = await api.send("POST", "/compute-functions", { name: "weigh", code: handler("return 1") });
    expect(created).toMatchObject({ status: 201, body: { name: "weigh", timeoutMs: 30_000, version: 1 } });
    expect((await api.get("/functions")).data).toEqual([created.body]);
    expect(await api.put("/functions/weigh", created.body)).toEqual(created.body);
    expect((await execute(api, created.body)).result).toBe(1);

    expect(await api.patch("/functions/weigh", { code: handler("return 2") })).toMatchObject({ version: 2 });
    expect(await execute(api, created.body)).toMatchObject({ result: 2, functionVersion: 2 });
    expect((await api.send("POST", "/functions", { name: "weigh", code: "1" })).status).toBe(409);
    expect((await api.send("GET", "/functions/wiegh")).body.message).toContain('Did you mean "weigh"?');

    await api.delete("/functions/weigh");
    expect((await api.send("POST", `/functions/${created.body.id}/execute`)).status).toBe(404);
  });

  test.each([
    [{ code: "let a = 1;\n  let b = ;" }, 400, "line 2, column 11"],
    [{ code: "export default () => 1" }, 400, "exports.handler"],
    [{ code: "}); escape(); (function () {" }, 400, "line 1, column 1"],
    [{ code: `x = ${"[".repeat(50_000)}` }, 400, "syntax error"],
    [{ code: `//${"x".repeat(600_000)}` }, 413, "512 KB"],
    [{ timeoutMs: 300_001 }, 400, "300000 ms"],
    [{ environment: { LONG: "x".repeat(4093) } }, 400, "4 KB"],
    [{ environment: { KEY: "********" } }, 400, "environment.KEY"],
  ])("bad input %# is refused with its cause", async (fields, status, cause) => {
    const answer = await quire.api.send("POST", "/functions", { name: "refused", code: "1", ...fields });
    expect(answer).toMatchObject({ status, body: { message: expect.stringContaining(cause) } });
  });

  test("only an admin may, and one workspace cannot see another's", async () => {
    const fn = await define(quire.api, handler("return 1"));
    const run = await execute(quire.api, fn);
    const other = await quire.workspace();
    expect((await quire.api.as(null).send("POST", `/functions/${fn.id}/execute`)).status).toBe(401);
    expect((await other.send("POST", `/functions/${fn.id}/execute`)).status).toBe(404);
    expect((await other.send("GET", `/function-runs/${run.executionId}`)).status).toBe(404);
  });
});

describe("code", () => {
  test.each([
    "exports.handler = (event) => event.data.n + 1",
    "module.exports = async (event) => event.executionParams.n + 1",
    "module.exports = { handler: () => executionParams.n + 1 }",
    "async function run() { return executionParams.n + 1 } // a last comment",
    "const run = () => { total = 01; with (executionParams) return n + total }",
    "'use strict'\nfunction run() { return (function () { return this })() === undefined ? 5 : 0 }",
    "const http = 1, require = 2, module = 2; function run() { return http + require + module }",
    "function run() { let n = 0; outer: for (;;) do if (++n < 5) continue outer; else return n; while (0) }",
    "const add = (a) => (b) => ({ sum: a + b }); function run() { for (var f of [1]) f = () => 2\n return add(f())(3).sum }",
  ])("runs as a script: %s", async (code) => {
    const run = await execute(quire.api, await define(quire.api, code), { n: 4 });
    expect(run).toMatchObject({ status: "completed", result: 5 });
  });

  test("the context describes the run", async () => {
    const body = "return { ...context, left: context.getRemainingTime() }";
    const fn = await define(quire.api, handler(body), { timeoutMs: 20_000, environment: { ZONE: "north" } });
    const { result, executionId } = await execute(quire.api, fn);
    expect(result).toMatchObject({ functionId: fn.id, functionName: fn.name, workspace: "main", executionId });
    expect(result).toMatchObject({ timeout: 20_000, memoryLimit: 128, environment: { ZONE: "north" } });
    expect(result.left).toBeGreaterThan(0);
    expect(result.left).toBeLessThanOrEqual(20_000);
  });

  test("module state, and calls taken from api at the top level, last while the isolate is warm", async () => {
    const fn = await define(quire.api, `const { log } = api; let calls = 0; ${handler("log(++calls)")}`);
    const runs = [await execute(quire.api, fn), await execute(quire.api, fn)];
    expect(runs.map(({ logs }) => logs[0].message)).toEqual(["1", "2"]);
  });

  test("a top level that reads parameters is run afresh for each run", async () => {
    const fn = await define(quire.api, "const { who } = executionParams; function run() { return who }");
    for (const who of ["first", "second"]) expect((await execute(quire.api, fn, { who })).result).toBe(who);
  });

  test("a stack has the user's own lines and columns, and no others", async () => {
    const lines = [
      "const fail = (why) => { for (;;) throw new Error(why) };",
      "function run() { while (1) fail('torn') }",
    ];
    const run = await execute(quire.api, await define(quire.api, lines.join("\n")));
    expect(run).toMatchObject({ status: "failure", error: "torn" });
    expect(run.stack.split("\n")).toEqual([
      "Error: torn",
      `    at fail (function.js:1:${lines[0].indexOf("new") + 1})`,
      `    at run (function.js:2:${lines[1].indexOf("fail") + 1})`,
    ]);
  });

  test.each([
    [handler("return { success: false, error: 'out of tape' }"), "out of tape"],
    [handler("throw { reason: 7 }"), '{"reason":7}'],
    [handler("const loop = {}; loop.loop = loop; return loop"), "cannot be written as JSON"],
    [handler("setTimeout(() => { throw new Error('late') }); await new Promise(() => {})"), "late"],
    [handler("return 'x'.repeat(7e6)"), "6 MB"],
    ["function run() { return run() + 1 }", "call stack"],
    [handler("String = () => 5; throw new Error('x')"), "built-ins"],
    [handler("throw Object.defineProperty(new Error(), 'message', { get() { throw 1 } })"), "cannot be read"],
    ["missing();", "missing is not defined"],
    ["const idle = 1;", "exports.handler"],
  ])("fails with a reason: %s", async (code, reason) => {
    const run = await execute(quire.api, await define(quire.api, code));
    expect(run).toMatchObject({ status: "failure", error: expect.stringContaining(reason) });
  });
});

describe("runs", () => {
  test("are stored with their logs and metrics, newest first", async () => {
    const fn = await define(
      quire.api,
      handler(`console.warn("%s of %d", "one", 2, { n: 1n }); api.log({ at: "scale" }); api.logError("jam");
        return { success: event.data.ok, logs: ["returned"], metrics: { boxes: 3 } }`),
    );
    const [first, second] = [await execute(quire.api, fn, { ok: true }), await execute(quire.api, fn, { ok: false })];
    expect(first.logs.map(({ level, message }: any) => `${level} ${message}`)).toEqual([
      'warn one of 2 {"n":"1"}',
      'info {"at":"scale"}',
      `error jam (workspace main, execution ${first.executionId})`,
      "info returned",
    ]);
    expect(first).toMatchObject({ metrics: { boxes: 3 }, durationMs: expect.any(Number), executionSource: "manual" });
    expect(await runsOf(quire.api, fn)).toEqual([second, first]);
    expect(await quire.api.get(`/functions/executions/${first.executionId}`)).toMatchObject(first);
    const failures = await quire.api.get(`/functions/${fn.id}/executions?status=failure&limit=1`);
    expect(failures).toEqual({ data: [second], meta: { total: 1, page: 1, pageSize: 1 } });
  });

  test("a log stops at its limit and says so", async () => {
    const { logs } = await runBody(quire.api, "for (let i = 0; i < 5000; i++) console.log(i)");
    expect(logs).toHaveLength(1001);
    expect(logs.at(-1).message).toContain("1000 entries");
  });

  test("payloads larger than a database row are kept whole, and those past 6 MB are refused", async () => {
    const fn = await define(quire.api, handler("return event.data"));
    const text = "x".repeat(5_000_000);
    const { executionId } = await execute(quire.api, fn, text);
    expect((await quire.api.get(`/function-runs/${executionId}`)).result === text).toBe(true);
    expect((await quire.api.post(`/functions/${fn.id}/rerun/${executionId}`)).result === text).toBe(true);
    const over = await quire.api.send("POST", `/functions/${fn.id}/execute`, { data: "x".repeat(6 * 1024 * 1024) });
    expect(over).toMatchObject({ status: 413, body: { message: expect.stringContaining("6 MB") } });
  });

  test("a quick warm call makes one trip to D1 and none to the coordinator", async () => {
    const fn = await define(quire.api, handler("return 1"));
    const costs = [];
    for (let call = 0; call < 20; call++) {
      costs.push(usageOf(await quire.api.send("POST", `/functions/${fn.id}/execute`, {}, { "Quire-Meter": "1" })));
    }
    // A call that a busy machine holds up is written twice: as running, then as ended.
    expect(new Set([1, 2, ...costs.slice(1).map(({ d1 }) => d1)])).toEqual(new Set([1, 2]));
    expect(costs).toContainEqual(expect.objectContaining({ d1: 1, objects: 0 }));
  });

  test("a change made through another isolate is seen by the very next call, and the old code has no effect", async () => {
    const api = await quire.workspace();
    await addParcels(api);
    const labelling = (label: string) => handler(`await api.createRecord("parcels", { label: "${label}" })`);
    const fn = await define(api, labelling("old"));
    await execute(api, fn);
    const db = await quire.server.runtime.getD1Database("DB");
    await db.prepare("UPDATE functions SET code = ?, revision = 2 WHERE id = ?").bind(labelling("new"), fn.id).run();
    await execute(api, fn);
    expect((await parcels(api)).map(({ data }) => data.label).sort()).toEqual(["new", "old"]);
    expect(await runsOf(api, fn)).toHaveLength(2);
  });

  test("functions call one another, more of them at once than one request may load", async () => {
    const api = await quire.workspace();
    await addParcels(api);
    const slow = "await api.createRecord('parcels', {}); await new Promise((go) => setTimeout(go, 100));";
    for (const n of [1, 2, 3, 4, 5, 6])
      await define(api, handler(`${slow} return event.data.n * ${n}`), { name: `times-${n}` });
    await define(api, handler("throw new Error('no stock')"), { name: "broken" });
    const result = await resultOf(
      api,
      `const { functions } = context.apis.quire;
       const products = await Promise.all([1, 2, 3, 4, 5, 6].map((n) => functions.execute("times-" + n, { n: 2 })));
       return [products, await functions.execute("broken").catch((error) => error.message)]`,
    );
    expect(result).toEqual([[2, 4, 6, 8, 10, 12], 'The function "broken" failed: no stock']);
    expect(await parcels(api)).toHaveLength(6);
  });
});

describe("secrets", () => {
  const secrets = ["env/secret 4417", "param-secret-9082", "override-secret-5531"];

  test("reach the code, are masked in answers and logs, and are nowhere in the database", async () => {
    const code = handler(`const both = [context.environment.KEY, triggerParams.token];
      console.log(both, encodeURIComponent(both[0]), api.base64.encode(both[1]), event);
      return { both, success: false, error: both.join() }`);
    const fn = await define(quire.api, code, { environment: { KEY: secrets[0] } });
    const params = { token: { value: secrets[1], encrypt: true }, plain: "shown" };
    const trigger = await addTrigger(quire.api, fn, "on-demand", { params });
    expect(fn.environment).toEqual({ KEY: "********" });
    expect(trigger.triggerMetadata.params).toEqual({ token: { value: "********", encrypt: true }, plain: "shown" });

    await quire.api.put(`/functions/${fn.id}`, { ...fn, description: "The mask keeps the value" });
    await quire.api.put(`/function-triggers/${trigger.id}`, trigger);
    const run = await quire.api.post(`/function-triggers/${trigger.id}/execute`);
    expect(run).toMatchObject({ result: { both: secrets.slice(0, 2) }, error: "********,********" });
    expect(run.logs[0].message).toBe('["********","********"] ******** ********= {"data":{}}');
    await quire.api.post(`/functions/${fn.id}/rerun/${run.executionId}`, { triggerParams: { token: secrets[2] } });

    const db = await quire.server.runtime.getD1Database("DB");
    const tables = ["functions", "function_triggers", "function_runs"];
    const rows = await db.batch(tables.map((table) => db.prepare(`SELECT * FROM ${table}`)));
    for (const secret of secrets) expect(JSON.stringify(rows)).not.toContain(secret);
  });

  test("are masked in a form, and at any place within Base64", async () => {
    const body = `const { KEY } = context.environment;
      for (const user of ["al", "ali", "alix"]) console.log(api.base64.encode(user + ":" + KEY + ":end"));
      console.log(String(new URLSearchParams({ key: KEY })))`;
    const { logs } = await runBody(quire.api, body, {}, { environment: { KEY: "open sesame (twice)" } });
    const encoded = expect.stringMatching(/^\w{4,7}\*{8}[\w=]{6,9}$/);
    expect(logs.map(({ message }: any) => message)).toEqual([encoded, encoded, encoded, "key=********"]);
  });
});

describe("reruns", () => {
  test("use the first run's code and input unless told otherwise, on both routes", async () => {
    const reporting = (edition: number) =>
      handler(`return { edition: ${edition}, ...triggerParams, ...executionParams }`);
    const fn = await define(quire.api, reporting(1));
    const trigger = await addTrigger(quire.api, fn, "on-demand", { params: { lane: "a", dock: 1 } });
    const { executionId } = await quire.api.post(`/function-triggers/${trigger.id}/execute`, {
      params: { kg: 5, box: "s" },
    });
    await quire.api.patch(`/functions/${fn.id}`, { code: reporting(2) });

    const overrides = { triggerParams: { lane: "b" }, executionParams: { kg: 6 } };
    expect(await quire.api.post(`/functions/${fn.id}/rerun/${executionId}`, overrides)).toMatchObject({
      result: { edition: 1, lane: "b", dock: 1, kg: 6, box: "s" },
      executionSource: "rerun",
    });
    const options = { useLatestCode: true, reason: "mended", overrideParams: { box: "l" } };
    const { jobId } = await quire.api.post(`/function-runs/${executionId}/rerun`, options);
    expect((await finishedRuns(quire.api, fn, 3))[2]).toMatchObject({
      executionId: jobId,
      result: { edition: 2, lane: "a", kg: 5, box: "l" },
      rerunReason: "mended",
    });
    const history = await quire.api.get(`/function-runs/${executionId}/rerun-history`);
    expect(history).toMatchObject({ originalRunId: executionId, rerunCount: 2, reruns: [{ jobId }, {}] });
  });
});

test("asking execute for a dry run is refused, not run for real", async () => {
  const api = await quire.workspace();
  await api.post("/functions", { name: "charge", code: "async function run() {}" });
  const answer = await api.send("POST", "/functions/charge/execute", { dryRun: true });
  expect(answer).toMatchObject({ status: 400, body: { message: expect.stringContaining("/test") } });
  expect((await api.get("/functions/charge/executions")).meta.total).toBe(0);
});
