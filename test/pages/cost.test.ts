import { beforeAll, expect, test } from "vitest";
import { usageOf, useQuire } from "../support/quire.ts";
import { type Client, from, publish, seed } from "./support.ts";

const quire = useQuire();
const RECORDS = 100_000;
const BATCH = 1000;
const STAGES = ["open", "doing", "done", "lost"];

beforeAll(async () => {
  const { api } = quire;
  const [team] = await seed(api, { name: "Teams", properties: [{ name: "name", type: "string" }] }, [
    { name: "Blue team" },
  ]);
  const properties = [
    { name: "stage", type: "string", enum: STAGES },
    { name: "hours", type: "number" },
    { name: "team", type: "reference", target: "teams" },
  ];
  await seed(api, { name: "Jobs", enableVersioning: false, properties });
  for (let start = 0; start < RECORDS; start += BATCH) {
    const records = Array.from({ length: BATCH }, (_, offset) => {
      const hours = start + offset;
      return { data: { stage: STAGES[hours % 4], hours, team: start === RECORDS - BATCH ? team.id : undefined } };
    });
    await api.post("/records/bulk", { recordSlug: "jobs", records });
  }
}, 300_000);

async function warm(page: Client, query = "") {
  const metered = page.with({ "Quire-Meter": "1" });
  await metered.get(query);
  return metered.get(query);
}

test("a warm list page makes one round trip and reads at most 200 rows of 100,000", async () => {
  const dataSource = from("jobs", {
    filter: { stage: "done" },
    sort: [{ field: "hours", direction: "desc" }],
    limit: 50,
  });
  const screen = await warm(await publish(quire.api, "list", [{ blockType: "table", dataSource }]));
  expect(screen.rows).toHaveLength(50);
  expect(screen.rows[0]).toEqual(["done", "99,998", "Blue team"]);
  expect(usageOf(screen).d1).toBe(1);
  expect(usageOf(screen).rowsRead).toBeLessThanOrEqual(200);
});

test("so does one that its reader has filtered", async () => {
  const screen = await warm(
    await publish(quire.api, "list", [{ blockType: "table", dataSource: from("jobs") }]),
    "?stage=lost",
  );
  expect(screen.text).toContain("25,000");
  expect(usageOf(screen).d1).toBe(1);
  expect(usageOf(screen).rowsRead).toBeLessThanOrEqual(200);
});

test("a dashboard makes one round trip while its data is unchanged, and is never stale", async () => {
  const block = (blockType: string, config: object) => ({ blockType, dataSource: from("jobs", { limit: 5 }), config });
  const page = await publish(quire.api, "dashboard", [
    block("metric-card", { label: "Jobs" }),
    ...["sum", "average", "max"].map((aggregation) => block("metric-card", { aggregation, valueField: "hours" })),
    block("chart", { groupBy: "stage" }),
    block("progress-indicator", { filter: { stage: "done" } }),
    block("kanban", { groupByField: "stage" }),
  ]);
  const before = await warm(page);
  expect(before.text).toContain("Jobs 100,000");
  expect(usageOf(before).d1).toBe(1);
  expect(usageOf(before).rowsRead).toBeLessThanOrEqual(200);

  await quire.api.post("/records/slug/jobs", { data: { stage: "open" } });
  expect((await page.get()).text).toContain("Jobs 100,001");
});
