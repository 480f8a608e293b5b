import { describe, expect, test } from "vitest";
import { eventually } from "../support/eventually.ts";
import { useQuire } from "../support/quire.ts";
import { addParcel, addParcels, addTrigger, define, finishedRuns, handler, parcels, runsOf } from "./support.ts";

const quire = useQuire({ settings: { QUIRE_FUNCTION_CHAIN_DEPTH: "3" } });
const ECHO = handler("return { event, executionParams, triggerParams }");

async function listening(event: string, code = ECHO, more = {}) {
  const api = await quire.workspace();
  const collection = await addParcels(api);
  const fn = await define(api, code);
  const trigger = await addTrigger(api, fn, "event-driven", { event, recordSlug: "parcels", ...more });
  return { api, collection, fn, trigger };
}

test.each([
  ["on-demand", { parms: {} }, "triggerMetadata.parms"],
  ["event-driven", { event: "record_create", recordSlug: "parcels" }, 'Did you mean "record_created"?'],
  ["event-driven", { event: "record_created", recordSlug: "absent" }, "triggerMetadata.recordSlug"],
  ["scheduled", {}, "cronExpression"],
  ["scheduled", { cronExpression: "61 * * * *" }, "not a cron expression"],
  ["scheduled", { cronExpression: "0 0 31 2 *" }, "triggerMetadata.cronExpression"],
  ["scheduled", { cronExpression: "0 0 * * *", timezone: "Mars/Base" }, "triggerMetadata.timezone"],
  ["http-trigger", { path: "../up" }, "triggerMetadata.path"],
  ["webhook", {}, "executionType"],
])("a %s trigger with %j is refused", async (executionType, triggerMetadata, cause) => {
  const { id: functionId } = await define(quire.api, ECHO);
  const answer = await quire.api.send("POST", "/function-triggers", {
    name: "refused",
    functionId,
    executionType,
    triggerMetadata,
  });
  expect(answer).toMatchObject({ status: 400, body: { message: expect.stringContaining(cause) } });
});

test("an on-demand trigger gives both kinds of parameter, waits or not, and can be paused", async () => {
  const api = await quire.workspace();
  const fn = await define(api, ECHO);
  const { name } = await addTrigger(api, { id: fn.name }, "on-demand", { params: { lane: 1 } });
  const path = `/function-triggers/${name}`;
  const result = { event: { data: { kg: 2 } }, executionParams: { kg: 2 }, triggerParams: { lane: 1 } };
  expect((await api.post(`${path}/execute`, { params: { kg: 2 } })).result).toEqual(result);

  await api.post(`${path}/pause`);
  expect((await api.send("POST", `${path}/execute`)).status).toBe(409);
  await api.post(`${path}/resume`);
  expect((await api.post(`${path}/execute`, { payload: { kg: 2 }, wait: false })).status).toBe("pending");
  expect((await finishedRuns(api, fn, 2))[1].result).toEqual(result);
  expect((await api.get(`${path}/executions`)).meta.total).toBe(2);

  await api.delete(`/functions/${fn.id}`);
  expect((await api.get("/function-triggers")).data).toEqual([]);
});

describe("record events", () => {
  test("a trigger hears a collection that has been deleted and made again", async () => {
    const { api, collection, fn } = await listening("record_created", handler("return executionParams.data.label"));
    await api.delete(`/collections/${collection.id}`);
    await addParcels(api);
    await addParcel(api, { label: "anew" });
    expect(await finishedRuns(api, fn, 1)).toMatchObject([{ result: "anew" }]);
  });

  test("an update's new fields can also be read straight from its data", async () => {
    const { api, fn } = await listening("record_updated", handler("return executionParams.data.label"));
    await api.patch(`/records/${(await addParcel(api, { label: "a" })).id}`, { data: { label: "b" } });
    expect(await finishedRuns(api, fn, 1)).toMatchObject([{ result: "b" }]);
  });

  test("a creation is given in both shapes", async () => {
    const { api, collection, fn } = await listening("record.created", ECHO, { params: { lane: 1 } });
    const { id } = await addParcel(api, { label: "a" });
    const [run] = await finishedRuns(api, fn, 1);
    expect(run).toMatchObject({ executionSource: "trigger", triggerType: "event-driven" });
    expect(run.result).toMatchObject({
      event: { trigger: { type: "record.created", structureId: collection.id, record: { id, data: { label: "a" } } } },
      executionParams: {
        event: "record_created",
        workspaceSlug: api.slug,
        recordSlug: "parcels",
        recordId: id,
        data: { label: "a" },
      },
      triggerParams: { lane: 1 },
    });
  });

  test.each<[string, (api: any, id: string) => Promise<unknown>, object]>([
    [
      "record_updated",
      (api, id) => api.patch(`/records/${id}`, { data: { label: "b" } }),
      { data: { before: { label: "a" }, after: { label: "b" } } },
    ],
    ["record_deleted", (api, id) => api.delete(`/records/${id}`), { data: { label: "a" } }],
    [
      "records_bulk_created",
      (api) => api.post("/records/bulk", { recordSlug: "parcels", records: [{ data: {} }, { data: {} }] }),
      { count: 2 },
    ],
    [
      "record_created_failed",
      (api) => addParcel(api, { weight: "heavy" }).catch(String),
      { error: expect.stringContaining("weight") },
    ],
    [
      "record_expired",
      (api) => api.post("/records/slug/parcels?ttlSeconds=1", { data: { label: "z" } }),
      { data: { label: "z" } },
    ],
  ])("%s", async (event, cause, payload) => {
    const { api, fn } = await listening(event);
    await cause(api, (await addParcel(api, { label: "a" })).id);
    expect(await finishedRuns(api, fn, 1)).toMatchObject([{ result: { executionParams: { event, ...payload } } }]);
  });

  test("a refused write, and a write while paused, store no run", async () => {
    const { api, fn, trigger } = await listening("record_created");
    await addParcel(api, { weight: "heavy" }).catch(String);
    await api.patch(`/function-triggers/${trigger.id}`, { enabled: false });
    await addParcel(api, {});
    expect(await runsOf(api, fn)).toEqual([]);
    await api.post(`/function-triggers/${trigger.id}/resume`);
    await addParcel(api, {});
    expect(await runsOf(api, fn)).toHaveLength(1);
  });

  test("a redelivered message does not run it twice", async () => {
    const counting = handler(
      `await new Promise((go) => setTimeout(go, 100)); await api.incrementField(executionParams.recordId, "weight")`,
    );
    const { api, fn } = await listening("record_created", counting);
    await addParcel(api, {});
    const [{ id: runId }] = await runsOf(api, fn);
    const queue = await quire.server.runtime.getQueueProducer("RUN_QUEUE");
    const redeliver = () => queue.sendBatch(Array(6).fill({ body: { v: 1, workspace: api.slug, runId } }));
    await redeliver();
    await finishedRuns(api, fn, 1);
    await redeliver();
    await addParcel(api, {});
    await finishedRuns(api, fn, 2);
    expect((await parcels(api)).map(({ data }) => data.weight)).toEqual([1, 1]);
  });

  test("a cycle stops at the depth limit, and its last run says why", async () => {
    const { api, fn, trigger } = await listening("record_created", handler(`await api.createRecord("parcels", {})`));
    expect(trigger.warnings).toEqual([expect.stringContaining("Line 1 may fire record_created")]);
    await addParcel(api, {});
    const runs = await finishedRuns(api, fn, 4);
    expect(runs.map(({ depth, status }) => `${depth} ${status}`)).toEqual([
      "1 completed",
      "2 completed",
      "3 completed",
      "4 failure",
    ]);
    expect(runs[3].error).toMatch(/depth limit of 3.*cycle/);
    expect(await parcels(api)).toHaveLength(4);
  });

  test("a failed run is tried again only if its trigger asks", async () => {
    const failing = handler("throw new Error('jammed')");
    const { api, fn: once } = await listening("record_created", failing);
    const retried = await define(api, failing);
    const retry = { attempts: 2, delaySeconds: 0 };
    await addTrigger(api, retried, "event-driven", { eventType: "record_created", recordSlug: "Parcel", retry });
    await addParcel(api, {});
    await finishedRuns(api, retried, 3);
    expect((await runsOf(api, retried)).map(({ attempt }) => attempt)).toEqual([3, 2, 1]);
    await finishedRuns(api, once, 1);
    expect(await runsOf(api, once)).toHaveLength(1);
  });
});

describe("schedules", () => {
  test.each([{ interval: 1 }, { scheduleType: "cron", cronExpression: "* * * * * *", timezone: "Asia/Tokyo" }])(
    "%j fires again and again, and knows its last run",
    async (schedule) => {
      const fn = await define(quire.api, ECHO);
      const trigger = await addTrigger(quire.api, fn, "scheduled", schedule);
      const [first, second] = await finishedRuns(quire.api, fn, 2);
      expect(first).toMatchObject({ executionSource: "scheduled", result: { event: { schedule: { lastRun: null } } } });
      expect(Date.parse(second.result.event.schedule.lastRun)).toBeLessThanOrEqual(Date.parse(first.createdAt));
      expect(await quire.api.post(`/function-triggers/${trigger.id}/pause`)).toMatchObject({
        enabled: false,
        nextRunAt: null,
      });
    },
  );

  test("a single time fires once, even if it is saved again", async () => {
    const fn = await define(quire.api, ECHO);
    const trigger = await addTrigger(quire.api, fn, "scheduled", {
      scheduledAt: new Date(Date.now() + 200).toISOString(),
    });
    await finishedRuns(quire.api, fn, 1);
    expect((await quire.api.put(`/function-triggers/${trigger.id}`, trigger)).nextRunAt).toBeNull();
    expect(await runsOf(quire.api, fn)).toHaveLength(1);
  });

  test("a day of missed ticks gives one run", async () => {
    const fn = await define(quire.api, ECHO);
    const { id } = await addTrigger(quire.api, fn, "scheduled", { interval: 600 });
    const db = await quire.server.runtime.getD1Database("DB");
    await db
      .prepare("UPDATE function_triggers SET next_run_at = ? WHERE id = ?")
      .bind(Date.now() - 864e5, id)
      .run();
    await finishedRuns(quire.api, fn, 1);
    await eventually(async () =>
      expect(Date.parse((await quire.api.get(`/function-triggers/${id}`)).nextRunAt)).toBeGreaterThan(Date.now()),
    );
    expect(await runsOf(quire.api, fn)).toHaveLength(1);
  });
});
