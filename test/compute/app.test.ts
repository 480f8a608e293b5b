import { cpSync, rmSync } from "node:fs";
import { join } from "node:path";
import { afterAll, expect, test } from "vitest";
import { scratchFolder, useQuire, writeFiles } from "../support/quire.ts";
import { finishedRuns } from "./support.ts";

const app = writeFiles(scratchFolder(), {
  "tools/report.ts": `
    import { functions } from "quire";
    import { Layout, Page } from "quire/tools";
    export default new Page({
      name: "Report",
      async handler() {
        const name = "weekday-mornings";
        const runs = [await functions.execute("report-overdue-orders"), await functions.trigger(name), await functions.enqueue(name)];
        return new Layout({ title: runs.map((run) => run.status).join(" then ") });
      },
    });`,
});
cpSync(join(import.meta.dirname, "../../app/workspace"), join(app, "workspace"), { recursive: true });
const quire = useQuire({ app });
afterAll(() => rmSync(app, { recursive: true }));

test("the example confirms a new order by email", async () => {
  const { api } = quire;
  const customer = await api.post("/records/slug/customers", {
    data: { name: "Sample Buyer", email: "buyer@example.com" },
  });
  await api.post("/records/slug/orders", { data: { orderNumber: "T-1", total: 12.5, customer: customer.id } });
  expect(await finishedRuns(api, { id: "confirm-order" }, 1)).toMatchObject([{ result: { data: { sent: true } } }]);
  expect(JSON.stringify(await api.get("/outbox"))).toContain("your order T-1, for $12.5");
});

test("the example reports overdue orders", async () => {
  const { api } = quire;
  await api.post("/records/slug/orders", { data: { orderNumber: "T-2", total: 3, dueDate: "2001-01-01" } });
  const { result } = await api.post("/function-triggers/weekday-mornings/execute");
  const report = await fetch(result.data.fileUrl, { headers: { Authorization: `Bearer ${api.token}` } });
  expect(await report.text()).toMatch(/^orderNumber,status,dueDate,total\nT-2,new,2001-01-01,3/);
});

test("an app's own code runs functions and triggers", async () => {
  const page = await fetch(`${quire.url}/main/tools/report`, {
    headers: { Authorization: `Bearer ${quire.api.token}` },
  });
  expect(await page.text()).toContain("completed then completed then pending");
});
