import { expect, test } from "vitest";
import { inPackage } from "../../cli/paths.ts";
import { useQuire } from "../support/quire.ts";
import { newClient } from "./client.ts";

const quire = useQuire({ app: inPackage("app") });

test("the example app finds a customer's order and refunds it once", async () => {
  const customer = await quire.api.post("/records/slug/customers", { data: { name: "Sample Returner" } });
  const data = { orderNumber: "R-1", customer: customer.id, total: 1250.5 };
  const order = await quire.api.post("/records/slug/orders", { data });
  const staff = await newClient(quire, ["staff"]);

  const list = await staff.send("customers?io1.search=returner");
  expect(list.rows).toHaveLength(1);
  const account = await staff.send(list.href("Sample Returner")!);
  const form = await staff.start(account.href("Refund")!);
  expect(form.html).toContain('value="R-1"');
  const question = await form.submit({ "Order number": "R-1", Reason: "1" });
  expect(question.text).toContain("Refund $1,250.50 for R-1?");
  expect((await question.submit({}, "Confirm")).text).toContain("Completed");
  expect((await quire.api.get(`/records/${order.id}`)).data).toMatchObject({
    status: "refunded",
    notes: "Refunded: Late.",
  });

  const again = await (await staff.start("refund")).submit({ "Order number": "R-1", Reason: "0" });
  expect(again.text).toContain("refunded already");
  expect((await (await newClient(quire)).send("refund")).status).toBe(403);
});

test("hosted pages list the tools that their viewer may open", async () => {
  const { html } = await (await newClient(quire, ["staff"])).send("/main/orders");
  expect(html).toContain('href="/main/tools/refund"');
});
