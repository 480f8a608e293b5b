import { expect, test } from "vitest";
import { usageOf, useQuire } from "../support/quire.ts";
import { collectionIn, times } from "./support.ts";

const TOUR = `
import { QuireError, records } from "quire";
import { Layout, Page } from "quire/tools";

const plants = records<{ name: string; height: number; sown: string }>("plants");
const codeOf = (work: Promise<unknown>) => work.catch((error) => error instanceof QuireError && error.code);

export default new Page({
  name: "Tour",
  async handler() {
    const fern = await plants.create({ name: "Fern", sown: new Date(0) });
    const [moss] = await plants.createMany([{ name: "Moss", height: 1 }, { name: "Reed", height: 90 }]);
    await plants.increment(fern.id, "height", 30);
    await plants.upsert({ name: "Reed" }, { height: 95 });
    await plants.delete(moss.id);
    const names = [];
    for await (const { data } of plants.all({ sort: "-height", pageSize: 1 })) names.push(data.name);
    const facts = [
      names,
      fern.data.sown,
      await plants.count({ height: { gt: 90 } }),
      (await plants.restore(moss.id)).version,
      (await plants.first({ sort: "height" })).data.name,
      await records("pots").find(fern.id),
      await codeOf(records("pots").delete(fern.id)),
      await codeOf(plants.update(fern.id, { height: 1 }, { version: 1 })),
      await codeOf(plants.update(fern.id, { height: Number.NaN })),
      await codeOf(plants.list({ where: { name: undefined } })),
    ];
    return new Layout({ title: facts.join("|") });
  },
});`;

const quire = useQuire({ app: { "tools/tour.ts": TOUR } });

test("an app's code reads and writes records", async () => {
  const { api } = quire;
  await collectionIn(api, "pots", []);
  await collectionIn(api, "plants", [
    { name: "name", type: "string" },
    { name: "height", type: "number" },
    { name: "sown", type: "datetime" },
  ]);
  const page = await fetch(`${quire.url}/main/tools/tour`, { headers: { Authorization: `Bearer ${api.token}` } });
  expect(await page.text()).toContain(
    "Reed,Fern|1970-01-01T00:00:00.000Z|1|3|Moss||NOT_FOUND|VERSION_CONFLICT|VALIDATION_FAILED|VALIDATION_FAILED",
  );
});

test("published pages share an index, which goes with the last of them", async () => {
  const api = await quire.workspace();
  const jobs = await collectionIn(api, "jobs", [
    { name: "open", type: "boolean" },
    { name: "cost", type: "number" },
  ]);
  await jobs.addAll(times(600, (index) => ({ open: index % 2 === 0, cost: index % 7 })));
  const db = await quire.server.runtime.getD1Database("DB");
  const indexes = () =>
    db.prepare("SELECT count(*) AS n FROM sqlite_master WHERE name GLOB 'records_[0-9]*'").first("n");
  async function rowsRead() {
    await jobs.list("open=true&sort=-cost");
    return usageOf(await api.send("GET", `${jobs.path}?open=true&sort=-cost`, undefined, { "Quire-Meter": "1" }))
      .rowsRead;
  }

  const dataSource = { type: "structure", ref: "jobs", config: { filter: { open: true }, sort: "-cost" } };
  const definition = { sections: [{ id: "main", blocks: [{ id: "table", blockType: "data-table", dataSource }] }] };
  for (const slug of ["first", "second"]) {
    await api.post("/pages", { name: slug, slug, pageType: "list", definition });
    await api.post(`/pages/${slug}/publish`);
  }
  await api.post("/pages/first/unpublish");
  expect(await rowsRead()).toBeLessThan(100);
  await api.post("/pages/second/unpublish");
  expect(await indexes()).toBe(0);
  expect(await rowsRead()).toBeGreaterThan(600);
});

test("triggers hear of a cascade record by record, and nothing of an import", async () => {
  const api = await quire.workspace();
  const steps = await collectionIn(api, "steps", [
    { name: "after", type: "reference", target: "steps", onDelete: "cascade" },
  ]);
  const fn = await api.post("/functions", { name: "listen", code: "exports.handler = async () => null;" });
  for (const event of ["record_created", "records_bulk_created", "record_deleted"]) {
    const triggerMetadata = { event, recordSlug: "steps" };
    await api.post("/function-triggers", {
      name: event,
      functionId: fn.id,
      executionType: "event-driven",
      triggerMetadata,
    });
  }
  const runs = async () => (await api.get(`/functions/${fn.id}/executions`)).meta.total;

  await api.post(`${steps.path}/load`, "{}");
  const [{ id }] = (await steps.list()).data;
  await api.post(`${steps.path}/load`, JSON.stringify({ after: id }));
  expect(await runs()).toBe(0);
  await api.delete(`/records/${id}?hard=true`);
  expect(await runs()).toBe(2);
});

test("the reads of a page share one round trip, the titles of its references included", async () => {
  const api = await quire.workspace();
  const farm = await (await collectionIn(api, "farms", [{ name: "name", type: "string" }])).add({
    name: "Sample Farm",
  });
  const crops = await collectionIn(api, "crops", [
    { name: "farm", type: "reference", target: "farms" },
    { name: "kg", type: "number" },
  ]);
  await crops.addAll(times(60, (kg) => ({ farm: farm.id, kg })));
  const dataSource = { type: "structure", ref: "crops" };
  const cards = ["count", "sum", "average", "min", "max"].map((aggregation) => ({
    id: aggregation,
    blockType: "metric-card",
    dataSource,
    config: { label: aggregation, aggregation, valueField: "kg" },
  }));
  const blocks = [...cards, { id: "table", blockType: "data-table", dataSource }];
  await api.post("/pages", {
    name: "Harvest",
    slug: "harvest",
    pageType: "dashboard",
    definition: { sections: [{ id: "main", blocks }] },
  });
  await api.post("/pages/harvest/publish");

  const open = () => fetch(`${quire.url}/${api.slug}/harvest`, { headers: { "Quire-Meter": "1" } });
  await (await open()).text();
  const page = await open();
  expect(await page.text()).toContain("Sample Farm");
  expect(usageOf(page).d1).toBe(1);
  expect(usageOf(page).rowsRead).toBeLessThanOrEqual(200);
});
