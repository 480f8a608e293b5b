import { manifestSchema } from "../../../core/backup/format.ts";
import { validate } from "../../../core/validate.ts";
import { collectionIn } from "../../data/support.ts";
import type { Api } from "../../support/quire.ts";
import { fresh, names, nested, oneByOne, type Trials, text } from "../trial.ts";

const fields = (count: number) => names(count).map((name) => ({ name, type: "string" }));
const declare = (api: Api, properties: object[], settings = {}) => collectionIn(api, fresh(), properties, settings);
const loose = (api: Api) => declare(api, [], { schemaDiscoveryMode: "schemaless" });

export async function loaded(api: Api, count: number, row: (name: string) => object, properties: object[] = fields(1)) {
  const collection = await declare(api, properties);
  await api.post(
    `${collection.path}/load`,
    names(count)
      .map((name) => JSON.stringify(row(name)))
      .join("\n"),
  );
  return collection;
}

export const request: Trials = {
  "request.bodyBytes": (size, api) => api.post("/users", `{"email":"${fresh()}@example.com"}`.padEnd(size)),
  "request.jsonDepth": async (size, api) => {
    const { id } = await api.post<any>("/functions", { name: fresh(), code: "exports.handler = () => 1" });
    await api.post(`/functions/${id}/execute`, { data: nested(size - 1) });
  },
  "request.queryStringLength": {
    times: 3,
    attempt: async (size, api) => (await loose(api)).list(`a=${text(size - 2)}`),
  },
  "request.pageSize": (size, api) => api.get(`/users?pageSize=${size}`),
  "request.nameLength": (size, api) => api.post("/collections", { name: text(size), recordSlug: fresh() }),
  "request.slugLength": (size, api) => api.post("/collections", { name: fresh(), recordSlug: text(size) }),
};

export const data: Trials = {
  "data.collections": oneByOne("/collections", (api) => declare(api, [])),
  "data.savedQueries": oneByOne("/queries", async (api) => {
    await api.send("POST", "/collections", { name: "notes" });
    await api.post("/queries", { name: fresh(), collection: "notes", query: {} });
  }),
  "data.properties": { times: 5, attempt: (size, api) => declare(api, fields(size)) },
  "data.definitionBytes": {
    margin: 600,
    attempt: (size, api) => declare(api, [{ name: "a", type: "string", default: text(size) }]),
  },
  "data.fieldNameLength": (size, api) => declare(api, [{ name: text(size), type: "string" }]),
  "data.indexes": {
    times: 5,
    attempt: (size, api) => declare(api, fields(size), { indexes: names(size).map((name) => [name]) }),
  },
  "data.indexFields": (size, api) => declare(api, fields(size), { indexes: [names(size)] }),
  "data.recordBytes": {
    margin: 20,
    times: 1.9,
    attempt: async (size, api) => (await loose(api)).add({ a: text(size) }),
  },
  "data.storedRowBytes": {
    margin: 1000,
    times: 1.1,
    // Text beyond ASCII is stored twice, and this letter takes two bytes.
    attempt: async (size, api) => (await loose(api)).add({ a: "É".repeat(size / 4) }),
  },
  "data.recordDepth": { times: 1.5, attempt: async (size, api) => (await loose(api)).add({ a: nested(size - 1) }) },
  "data.patternSteps": {
    margin: 100,
    attempt: async (size, api) =>
      (await declare(api, [{ name: "a", type: "string", pattern: "^x{10}(?:(?:x))*$" }])).add({ a: text(size / 20) }),
  },
  "data.bulkRecords": async (size, api) => (await loose(api)).addAll(names(size).map(() => ({}))),
  "data.bulkBodyBytes": {
    times: 2,
    attempt: async (size, api) =>
      api.post("/records/bulk", `{"recordSlug":"${(await loose(api)).slug}","records":[{"data":{}}]}`.padEnd(size)),
  },
  "data.cascadeRecords": {
    times: 3,
    async attempt(size, api) {
      const parents = await loose(api);
      const { id } = (await parents.add({})) as any;
      await loaded(api, size, () => ({ up: id }), [
        { name: "up", type: "reference", target: parents.slug, onDelete: "cascade" },
      ]);
      await api.delete(`/records/${id}`);
    },
  },
  "data.resultBytes": {
    margin: 300_000,
    times: 2,
    isSlow: true,
    attempt: async (size, api) => (await loaded(api, Math.floor(size / 500_000), () => ({ n0: text(500_000) }))).list(),
  },
  "data.filterDepth": {
    times: 5,
    attempt: async (size, api) => (await loose(api)).query({ where: nested(size, (not) => ({ not }), { a: 1 }) }),
  },
  "data.filterConditions": async (size, api) =>
    (await loose(api)).query({ where: { or: names(size).map((a) => ({ a })) } }),
  "data.filterValues": async (size, api) => (await loose(api)).query({ where: { a: { in: names(size) } } }),
  "data.searchLength": async (size, api) => (await loose(api)).list(`search=${text(size)}`),
  "data.sortFields": async (size, api) => (await loose(api)).list(`sort=${names(size)}`),
  "data.expandDepth": async (size, api) => {
    const slug = fresh();
    const { list } = await collectionIn(api, slug, [{ name: "up", type: "reference", target: slug }]);
    await list(`expand=${Array(size).fill("up").join(".")}`);
  },
  "data.expandedRecords": {
    times: 5,
    async attempt(size, api) {
      const targets = await loose(api);
      const up = (await targets.addAll(names(100).map(() => ({})))).map(({ id }) => id);
      const reference = { name: "up", type: "reference", target: targets.slug, isArray: true };
      await (await loaded(api, size / 100, () => ({ up }), [reference])).list("expand=up&pageSize=500");
    },
  },
  "data.measures": async (size, api) =>
    (await loose(api)).aggregate({ measures: Object.fromEntries(names(size).map((name) => [name, { op: "count" }])) }),
  "data.groupFields": async (size, api) => (await loose(api)).aggregate({ groupBy: names(size) }),
  "data.groups": {
    times: 2,
    attempt: async (size, api) => (await loaded(api, size, (n0) => ({ n0 }))).aggregate({ groupBy: ["n0"] }),
  },
  "data.idempotencyKeyLength": async (size, api) => {
    const { status, body } = await api.send<any>(
      "POST",
      (await loose(api)).path,
      { data: {} },
      { "Idempotency-Key": text(size) },
    );
    if (status !== 201) throw new Error(body.message);
  },
  "data.ttlSeconds": async (ttlSeconds, api) => api.post((await loose(api)).path, { data: {}, ttlSeconds }),
};

export const backup: Trials = {
  "backup.bodyBytes": {
    times: 2,
    async attempt(size, api) {
      // No restore is under way, so the most that a body can do is to be read and to get that far.
      const path = `/_/api/workspaces/${api.slug}/restores/none/tables/records`;
      const { status, body } = await api.send<any>("POST", path, '{"rows":[]}'.padEnd(size));
      if (status === 413 || status >= 500) throw new Error(`POST gave ${status}: ${body.message}`);
    },
  },
  "backup.definitions": (size) => validate(manifestSchema.shape.globalIds, names(size)),
};

const propose = (api: Api, file: string, query = "") => api.post(`/collections/propose${query}`, file);
const importInto = async (api: Api, file: string, query = "") =>
  api.post(`${(await declare(api, fields(1))).path}/import?unknownColumns=ignore${query}`, file);

export const csv: Trials = {
  "csv.rowBytes": { margin: 100, times: 4, attempt: (size, api) => importInto(api, `n0,n1\na,${text(size)}\n`) },
  "csv.columns": (size, api) => importInto(api, `${names(size)}\n${Array(size).fill(1)}\n`),
  "csv.headerSearchRows": (size, api) => propose(api, `${"Title\n".repeat(size - 1)}a,b\n1,2\n`, `?headerRow=${size}`),
  "csv.footerRows": (size, api) => propose(api, `a,b\n${"1,2\n".repeat(size + 1)}`, `?footerRows=${size}`),
  "csv.titles": {
    times: 1.1,
    isSlow: true,
    async attempt(size, api) {
      const { slug: target } = await loaded(api, size, (n0) => ({ n0 }));
      const { path } = await declare(api, [{ name: "up", type: "reference", target, displayField: "n0" }]);
      await api.post(`${path}/import?dryRun=true`, `up\n${names(size).join("\n")}\n`);
    },
  },
  "csv.fileBytes": {
    margin: 100,
    times: 1.2,
    isSlow: true,
    attempt: (size, api) => importInto(api, `n0,n1\n${`a,${text(99_997)}\n`.repeat(Math.floor(size / 100_000))}`),
  },
};
