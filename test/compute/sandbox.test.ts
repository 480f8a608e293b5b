import { describe, expect, test } from "vitest";
import { eventually } from "../support/eventually.ts";
import { useQuire } from "../support/quire.ts";
import { addParcel, addParcels, define, execute, handler, parcels, resultOf, runBody } from "./support.ts";

const quire = useQuire();

describe("code that never ends", () => {
  test.each([
    ["while", "while (true);"],
    ["for", "for (;;) {}"],
    ["do", "do {} while (true)"],
    ["for-of", "for (const _ of (function* () { for (;;) yield 1 })()) {}"],
    ["a spread iterator", "Math.max(...{ [Symbol.iterator]: () => ({ next: () => { for (;;); } }) })"],
    ["recursion", "const branch = (n) => n ? branch(n - 1) + branch(n - 1) : 1; branch(200)"],
    ["recursion that catches", "function again() { try { again() } catch { again() } } again()"],
    ["a loop that catches", "for (;;) try { for (;;); } catch {} finally { continue }"],
    ["a caught deadline", "try { for (;;); } catch { return 'caught' }"],
    ["a stopped clock", "Date.now = () => 0; for (;;);"],
    [
      "a `with` that has every name",
      "with (new Proxy({}, { has: () => true, get: (_, name) => name.length && Boolean })) for (;;);",
    ],
    ["an async loop", "for (;;) await null"],
    ["a loop of timers", "for (;;) await new Promise((go) => setTimeout(go, 5))"],
    [
      "a promise chain",
      "const spin = () => { Promise.resolve().then(spin, spin) }; spin(); await new Promise(() => {})",
    ],
    ["a thenable", "await { then() { for (;;); } }"],
    ["a result", "return { toJSON() { for (;;); } }"],
    ["a promise", "await new Promise(() => {})"],
  ])("%s ends as a timeout, with its log", async (_name, body) => {
    const run = await runBody(quire.api, `console.log("begun"); ${body}`, {}, { timeoutMs: 150 });
    expect(run).toMatchObject({
      status: "timeout",
      error: expect.stringContaining("150 ms"),
      logs: [{ message: "begun" }],
    });
  });

  test("so does a top level, each time", async () => {
    const fn = await define(quire.api, "console.log('loading'); while (true) {}", { timeoutMs: 150 });
    for (const _ of [1, 2]) expect(await execute(quire.api, fn)).toMatchObject({ status: "timeout", logs: [{}] });
  });

  test("other requests are served while a handler is in a busy loop", async () => {
    const body = `if (event.data.stop) return (stopped = spinning);
      spinning = true; while (!stopped); return "stopped"`;
    const fn = await define(quire.api, `let spinning = false, stopped = false; ${handler(body)}`);
    const spun = execute(quire.api, fn);
    await eventually(async () => expect((await execute(quire.api, fn, { stop: true })).result).toBe(true));
    expect(await spun).toMatchObject({ status: "completed", result: "stopped" });
  });

  test("a long loop in an inner function or a static block is still over when its call returns", async () => {
    const body = `let done = 0;
      [1].forEach(async () => { for (const until = Date.now() + 600; Date.now() < until; ); done++ });
      class Table { static { for (const _ of [1]) done++ } }
      return done`;
    expect(await resultOf(quire.api, body)).toBe(2);
  });

  test("the same isolate then serves the next call", async () => {
    const fn = await define(quire.api, `let calls = 0; ${handler("calls++; while (event.data.spin); return calls")}`, {
      timeoutMs: 1000,
    });
    expect((await execute(quire.api, fn, { spin: true })).status).toBe("timeout");
    expect((await execute(quire.api, fn)).result).toBe(2);
  });
});

test("a failure that nothing awaits is in the log", async () => {
  const run = await runBody(quire.api, `api.createRecord("absent", {}); return "returned"`);
  const message = expect.stringMatching(/^Unhandled rejection: .*"absent"/);
  expect(run).toMatchObject({ status: "completed", logs: [{ level: "error", message }] });
});

test("a failure that is caught in time is not", async () => {
  const body = `try { await api.fetchRecord("absent") } catch {}
    await Promise.allSettled([api.fetchRecord("absent"), (async () => { throw new Error("soon") })()]);
    await new Promise((go) => setTimeout(go, 5))`;
  expect((await runBody(quire.api, body)).logs).toEqual([]);
});

describe("isolation", () => {
  test("there is no Node, no cache, no eval and no import", async () => {
    const seen = await resultOf(
      quire.api,
      `const attempt = async (work) => { try { await work(); return "open" } catch { return "closed" } };
       return {
         types: [typeof process, typeof require, typeof Buffer, typeof __dirname, typeof __filename, typeof caches,
           typeof globalThis.require, typeof WebSocket, typeof env, typeof module.require],
         ways: await Promise.all([
           () => import("cloudflare:sockets"), () => import /* spaced */ ("node:" + "fs"), () => import("./require.js"),
           () => eval("1"), () => (() => {}).constructor("return 1")(),
         ].map(attempt)),
       }`,
    );
    expect(new Set(seen.types)).toEqual(new Set(["undefined"]));
    expect(new Set(seen.ways)).toEqual(new Set(["closed"]));
  });

  test("concurrent calls in one isolate keep their own parameters and logs", async () => {
    const code = `let arrived = 0; ${handler(`arrived++;
      while (arrived < 12) await new Promise((go) => setTimeout(go, 5));
      console.log(executionParams.n); return executionParams.n`)}`;
    const fn = await define(quire.api, code);
    const runs = await Promise.all(Array.from({ length: 12 }, (_, n) => execute(quire.api, fn, { n })));
    for (const [n, run] of runs.entries()) expect(run).toMatchObject({ result: n, logs: [{ message: String(n) }] });
  });

  test("a capability is dead once its run has ended", async () => {
    const api = await quire.workspace();
    await addParcels(api);
    const code = `let kept; ${handler(`if (!kept) {
        kept = [api.createRecord, context.apis.quire.records.create];
        return setTimeout(() => api.createRecord("parcels", {}), 20) && "kept";
      }
      await new Promise((go) => setTimeout(go, 100));
      return Promise.all(kept.map((create) => create("parcels", {}).catch((error) => error.code)))`)}`;
    const fn = await define(api, code);
    await execute(api, fn);
    expect((await execute(api, fn)).result).toEqual(["EXPIRED", "EXPIRED"]);
    expect(await parcels(api)).toEqual([]);
  });

  test("another workspace's records and functions are out of reach", async () => {
    const [mine, theirs] = [await quire.workspace(), await quire.workspace()];
    const collection = await addParcels(theirs);
    const ids = {
      collection: collection.id,
      record: (await addParcel(theirs, {})).id,
      fn: (await define(theirs, handler(""))).id,
    };
    const body = `const { collection, record, fn } = event.data;
      const calls = [api.queryRecords(collection), api.fetchRecord(record), api.deleteRecord(record), api.executeFunction(fn)];
      return Promise.all(calls.map((call) => call.catch((error) => error.code)))`;
    expect(await resultOf(mine, body, ids)).toEqual(Array(4).fill("NOT_FOUND"));
  });
});
