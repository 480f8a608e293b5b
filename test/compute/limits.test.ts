import { expect, test } from "vitest";
import { eventually } from "../support/eventually.ts";
import { useMockService } from "../support/mock-service.ts";
import { useQuire } from "../support/quire.ts";
import {
  addParcel,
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

const service = useMockService(() => Response.json({}));
const quire = useQuire(() => ({
  settings: {
    QUIRE_OUTBOUND_ALLOW: new URL(service.url).host,
    QUIRE_FUNCTION_CONCURRENT_RUNS: "2",
    QUIRE_FUNCTION_RECORD_CALLS_PER_MINUTE: "5",
    QUIRE_FUNCTION_HTTP_REQUESTS_PER_MINUTE: "4",
    QUIRE_FUNCTION_CALLS_PER_MINUTE: "3",
    QUIRE_FUNCTION_INBOUND_PER_MINUTE: "1",
    QUIRE_FUNCTION_PAYLOAD_BYTES: "1024",
  },
}));

test.each([
  [`api.queryRecords("parcels")`, 5, "record calls"],
  ["fetch(event.data)", 4, "HTTP requests"],
  [`api.executeFunction("idle")`, 3, "function calls"],
])("%s is held to its rate, across runs, for one workspace", async (call, most, counted) => {
  const api = await quire.workspace();
  await addParcels(api);
  await define(api, handler(""), { name: "idle" });
  await resultOf(api, `await ${call}`, service.url);
  const run = await runBody(api, `for (;;) { await ${call}; console.log("made") }`, service.url);
  expect(run.logs).toHaveLength(most - 1);
  expect(run).toMatchObject({
    errorCode: "RATE_LIMITED",
    error: expect.stringContaining(`${most} ${counted} per minute`),
  });
});

test("requests from outside are held to theirs", async () => {
  const api = await quire.workspace();
  await addTrigger(api, await define(api, handler("")), "http-trigger", { path: "door" });
  await api.post("/http-trigger/door");
  const refused = await api.send("POST", "/http-trigger/door");
  expect([refused.status, Number(refused.headers.get("Retry-After")) > 0]).toEqual([429, true]);
});

test("the payload limit is a setting, for input and for output", async () => {
  const fn = await define(quire.api, handler("return event.data + '!'"));
  expect((await execute(quire.api, fn, "x".repeat(1021))).status).toBe("completed");
  expect((await execute(quire.api, fn, "x".repeat(1022))).error).toContain(
    "result payload is larger than the limit of 1 KB",
  );
  expect((await quire.api.send("POST", `/functions/${fn.id}/execute`, { data: "x".repeat(1023) })).status).toBe(413);
});

test("a full workspace refuses a direct call before it has any effect, and holds a triggered run until there is room", async () => {
  const api = await quire.workspace();
  await addParcels(api);
  const code = `let isOpen = false; ${handler("isOpen ||= event.data.open; while (!isOpen) await new Promise((go) => setTimeout(go, 10))")}`;
  const waiting = await define(api, code);
  const holders = [execute(api, waiting), execute(api, waiting)];
  await eventually(async () => expect(await runsOf(api, waiting)).toHaveLength(2));

  const writing = await define(api, handler(`await api.createRecord("parcels", {})`));
  const refused = await api.send("POST", `/functions/${writing.id}/execute`);
  expect(refused).toMatchObject({ status: 429, body: { message: expect.stringContaining("2 concurrent executions") } });
  expect(await parcels(api)).toEqual([]);

  const triggered = await define(api, handler(""));
  await addTrigger(api, triggered, "event-driven", { event: "record_created", recordSlug: "parcels" });
  await addParcel(api, {});
  expect(await runsOf(api, triggered)).toMatchObject([{ status: "pending" }]);
  await api.post(`/functions/${waiting.id}/test`, { data: { open: true } });
  await Promise.all(holders);
  expect(await finishedRuns(api, triggered, 1)).toMatchObject([{ status: "completed" }]);
});

test("old runs are pruned, with what they keep in R2", async () => {
  const fn = await define(quire.api, handler("for (let i = 0; i < 10; i++) console.log('€'.repeat(10_000))"));
  await execute(quire.api, fn);
  const stored = async () =>
    (await (await quire.server.runtime.getR2Bucket("FILES")).list({ prefix: "runs/" })).objects;
  expect(await stored()).toHaveLength(1);

  await quire.start({ settings: { QUIRE_FUNCTION_RUN_RETENTION_MS: "1" } });
  await eventually(async () => expect([await runsOf(quire.api, fn), await stored()]).toEqual([[], []]));
});

test("without the loader, records work and functions say what they need", async () => {
  await quire.start({ settings: {}, withoutLoader: true });
  const api = await quire.workspace();
  await addParcels(api);
  const fn = await define(api, handler(""));
  await addTrigger(api, fn, "event-driven", { event: "record_created", recordSlug: "parcels" });
  await addParcel(api, {});
  const advice = expect.stringContaining("paid Workers plan");
  expect(await api.send("POST", `/functions/${fn.id}/execute`)).toMatchObject({
    status: 503,
    body: { message: advice },
  });
  expect(await finishedRuns(api, fn, 1)).toMatchObject([{ status: "failure", error: advice }]);
});
