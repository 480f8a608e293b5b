import { expect, test } from "vitest";
import { usageOf, useQuire } from "../support/quire.ts";
import { addParcel, addParcels, define, handler, parcels, resultOf, runBody, runsOf } from "./support.ts";

const quire = useQuire();

async function depot() {
  const api = await quire.workspace();
  await addParcels(api);
  const rows = [
    { label: "a", stage: "sent", weight: 1 },
    { label: "b", stage: "sent", weight: 4 },
    { label: "c", stage: "held", weight: 7 },
  ];
  await api.post("/records/bulk", { recordSlug: "parcels", records: rows.map((data) => ({ data })) });
  return api;
}

test("a function queries, writes and renders, and its run is stored", async () => {
  const api = await depot();
  const run = await runBody(
    api,
    `const { items } = await api.queryRecords("parcels", { filter: { stage: "sent" } });
     const label = api.renderTemplate("{{#each items}}{{uppercase data.label}}{{/each}}", { items });
     api.log("made " + label);
     return (await api.createRecord("parcels", { label })).id`,
  );
  const record = await api.get(`/records/${run.result}`);
  expect(record).toMatchObject({ data: { label: "AB" }, createdBy: `function:${run.functionId}` });
  expect(await api.get(`/function-runs/${run.id}`)).toMatchObject({
    status: "completed",
    logs: [{ message: "made AB" }],
  });
});

test.each([
  [`api.queryRecords("parcels", { filter: { weight: { $gte: 4 } } })`, "bc"],
  [`api.queryRecords("Parcel", { filter: { "data.weight": { gte: 4 } } })`, "bc"],
  [`api.queryRecords("parcels", { "data.weight[lt]": 7, "data.label[in]": "b,c", includeTotal: true })`, "b"],
  [`api.queryRecords("parcels", { page: 2, pageSize: 2 })`, "c"],
  [`api.queryRecords("parcels", { dateWindow: { field: "createdAt", to: "2001-01-01" } })`, ""],
  [
    `api.queryRecords("parcels", { dateWindow: { field: "createdAt", to: new Date().toISOString().slice(0, 10) } })`,
    "abc",
  ],
  [
    `api.queryRecords({ resource: "parcels", where: { or: [{ label: "a" }, { label: "c" }] }, page: { limit: 1, offset: 1 } })`,
    "c",
  ],
  [
    `centrali.records.query({ structure: "Parcel", sort: { weight: -1 }, limit: 2, offset: 1, fields: ["id", "label"] })`,
    "ba",
  ],
])("%s can be read as an array, as items and as data", async (query, labels) => {
  const body = `const found = await ${query};
    return [found, found.items, found.data].map((list) => list.map((record) => record.data.label).join(""))`;
  expect(await resultOf(await depot(), body)).toEqual([labels, labels, labels]);
});

test("the other names of a result are neither stored nor returned", async () => {
  const api = await depot();
  const result = await resultOf(
    api,
    `const made = await api.createRecord("parcels", { label: "d" });
     const copy = await quire.records.create({ structure: "parcels", data: made.data });
     const filter = { label: "d" };
     return { sameId: made.data.id === made.id, data: copy.data,
       array: await quire.records.query({ structure: "parcels", filter }),
       envelope: await api.queryRecords("parcels", { filter }),
       jsonForm: await api.queryRecords("parcels", { where: filter }) }`,
  );
  expect(result).toMatchObject({ sameId: true, array: [{}, {}], envelope: { items: [{}, {}], total: 2 } });
  expect(result.data).toEqual({ label: "d" });
  expect(Object.keys(result.jsonForm)).toEqual(["data", "meta"]);
});

test("a query may be longer than the API's page, and many calls share a few trips to the coordinator", async () => {
  const api = await depot();
  await resultOf(
    api,
    `await api.bulkCreateRecords("parcels", Array.from({ length: 700 }, (_, weight) => ({ weight })))`,
  );
  const body = `const all = await api.queryRecords("parcels", { pageSize: 1000 });
    for (const { id } of all.slice(0, 19)) await api.fetchRecord(id);
    return [new Set(all.map(({ id }) => id)).size, all.total, all.hasMore]`;
  const fn = await define(api, handler(body));
  const answer = await api.send("POST", `/functions/${fn.id}/execute`, {}, { "Quire-Meter": "1" });
  expect(answer.body.result).toEqual([703, 703, false]);
  expect(usageOf(answer).objects).toBe(2);
});

test("aggregates come whole and by group", async () => {
  const body = `return api.aggregateRecords("parcels", { filter: { weight: { $gt: 0 } }, groupBy: "stage",
    operations: { count: true, sum: ["weight"], avg: "weight", max: ["weight"] } })`;
  expect(await resultOf(await depot(), body)).toMatchObject({
    count: 3,
    sum: { weight: 12 },
    avg: { weight: 4 },
    groups: [
      { key: { stage: "held" }, count: 1, max: { weight: 7 } },
      { key: { stage: "sent" }, count: 2, sum: { weight: 5 } },
    ],
  });
});

test("one record is changed, counted, upserted, deleted and restored, with or without its collection's name", async () => {
  const body = `const { id, created } = await api.upsertRecord("parcels", { label: "d" }, { weight: 1 });
    await api.updateRecord(id, { stage: "packed" });
    await api.updateRecord("parcels", id, { label: "e" });
    await api.incrementField(id, "weight", 9);
    await api.decrementField("parcels", id, "weight");
    const again = await api.upsertRecord("parcels", { match: { label: "e" }, data: {} });
    await api.deleteRecord(id);
    const whileDeleted = await centrali.records.get(id).catch((error) => error.code);
    const { data } = await api.restoreRecord(id);
    await api.deleteRecord(id, true);
    return [created, again.created, whileDeleted, data, await api.restoreRecord(id).catch((error) => error.code)]`;
  const data = { label: "e", stage: "packed", weight: 9 };
  expect(await resultOf(await depot(), body)).toEqual([true, false, "NOT_FOUND", data, "NOT_FOUND"]);
});

test("a bulk call is all or nothing, and a batch call is each alone", async () => {
  const api = await depot();
  const body = `const rows = [{ label: "d" }, { data: { weight: "heavy" } }];
    const refusal = await api.bulkCreateRecords("parcels", rows).catch((error) => error.code);
    const batch = await api.batchCreateRecords("parcels", rows);
    const [a, b, c, d] = (await api.queryRecords("parcels")).map(({ id }) => id);
    await api.bulkUpdateRecords([a, b], { stage: "lost" });
    await api.batchUpdateRecords("parcels", [{ id: a, weight: 2 }, { id: b, data: { weight: 3 } }]);
    return [refusal, batch.succeeded, batch.failed, await api.bulkDeleteRecords([c]), (await api.batchDeleteRecords([d, c])).failed]`;
  expect(await resultOf(api, body)).toEqual(["VALIDATION_FAILED", 1, 1, { count: 1 }, 1]);
  expect((await parcels(api)).map(({ data }) => `${data.stage} ${data.weight}`)).toEqual(["lost 2", "lost 3"]);
});

test.each([
  [`api.queryRecords("parcel-s")`, 'Did you mean "parcels"?'],
  [`api.queryRecords("parcels", { limit: 1e6 })`, "limit of 10000"],
  [`api.queryRecords("parcels", { fitler: { label: "a" } })`, "fitler"],
  [`api.queryRecords("parcels", { filter: { weight: { above: 1 } } })`, '"above" is not an operator'],
  [`api.fetchRecord()`, "id: is required"],
  [`api.createRecord("parcels", 5)`, "data: must be an object"],
])("%s is refused with its cause", async (call, cause) => {
  expect((await runBody(await depot(), `await ${call}`)).error).toContain(cause);
});

test("a write that is not awaited still happens", async () => {
  const api = await depot();
  await resultOf(api, `api.createRecord("parcels", { label: "unawaited" })`);
  expect(await parcels(api)).toHaveLength(4);
});

test("a dry run reads, checks and reports, and saves nothing", async () => {
  const api = await depot();
  const { id } = await addParcel(api, { label: "kept" });
  const before = await parcels(api);
  const inner = await define(api, handler(`await api.deleteRecord("${id}")`));
  const code = handler(`const made = await api.createRecord("parcels", { label: event.data.label });
    await api.incrementField(made.id, "weight", 2);
    await api.executeFunction("${inner.name}");
    await api.notifications.sms({ to: "+15555550100", message: context.environment.NOTE });
    const file = await api.storeFile("text", "note.txt");
    const refused = await api.createRecord("parcels", { weight: "heavy" }).catch((error) => error.code);
    return [(await api.fetchRecord(made.id)).data, file.success, refused, context.environment.NOTE]`);
  const fn = await define(api, code, { environment: { NOTE: "stored" } });
  const trial = { event: { data: { label: "trial" } }, context: { environment: { NOTE: "given" } } };
  const run = await api.post(`/functions/${fn.id}/test`, trial);

  expect(run.result).toEqual([{ label: "trial", weight: 2 }, true, "VALIDATION_FAILED", "given"]);
  expect(run.effects.map(({ call }: any) => call).join(" ")).toBe(
    "records.create records.increment records.delete notifications.sms files.store",
  );
  expect(await parcels(api)).toEqual(before);
  const left = [
    await runsOf(api, fn),
    await runsOf(api, inner),
    (await api.get("/files")).data,
    (await api.get("/outbox")).data,
  ];
  expect(left).toEqual([[], [], [], []]);
});

test("a dry run checks its unsaved records as real ones, and can refer to them", async () => {
  const api = await depot();
  const properties = [
    { name: "parcel", type: "reference", target: "parcels" },
    { name: "scan", type: "file" },
  ];
  await api.post("/collections", { name: "Receipt", recordSlug: "receipts", properties });
  const before = await parcels(api);
  const code = handler(`const refusal = (call) => call.then(() => "accepted", (error) => error.code);
    const { id } = await api.createRecord("parcels", { label: "new" });
    const scan = (await api.storeFile("text", "scan.txt")).renderId;
    const receipt = await api.createRecord("receipts", { parcel: id, scan });
    const [changed] = await api.bulkUpdateRecords([id], { weight: 3 });
    const refusals = [
      await refusal(api.updateRecord(id, { weight: "heavy" })),
      await refusal(api.updateRecord(id, { weight: 4 }, { version: 1 })),
      await refusal(api.createRecord("receipts", { parcel: receipt.id })),
    ];
    await api.bulkDeleteRecords([receipt.id]);
    refusals.push(await refusal(api.fetchRecord(receipt.id)));
    return [changed.data, refusals, (await api.restoreRecord(receipt.id)).version]`);
  const run = await api.post(`/functions/${(await define(api, code)).id}/test`);

  const refusals = ["VALIDATION_FAILED", "VERSION_CONFLICT", "VALIDATION_FAILED", "NOT_FOUND"];
  expect(run).toMatchObject({ error: null, result: [{ label: "new", weight: 3 }, refusals, 3] });
  expect(await parcels(api)).toEqual(before);
  expect((await api.get("/records/slug/receipts")).data).toEqual([]);
});
