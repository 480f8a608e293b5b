import type { QuireRecord } from "quire";
import { Action, ctx, io } from "quire/tools";
import { money, type Order, orders } from "./lib/desk.ts";

function findOrder(orderNumber: string): Promise<QuireRecord<Order> | undefined> {
  return orders.first({ where: { orderNumber: orderNumber.trim() } });
}

async function whyNotRefundable(orderNumber: string): Promise<string | undefined> {
  const order = await findOrder(orderNumber);
  if (!order) return `There is no order ${orderNumber}.`;
  return order.data.status === "refunded" ? `${orderNumber} has been refunded already.` : undefined;
}

export default new Action({
  name: "Refund an order",
  description: "Marks an order as refunded, and notes why.",
  access: { teams: ["admin", "staff"] },
  discord: { command: "refund" },
  async handler() {
    const { orderNumber, reason } = await io.group({
      orderNumber: io.input
        .text("Order number", { defaultValue: ctx.params.order?.toString() })
        .validate(whyNotRefundable),
      reason: io.select.single("Reason", { options: ["Damaged", "Late", "Wrong item", "Changed their mind"] }),
    });

    const order = await findOrder(orderNumber);
    if (!order) throw new Error(`${orderNumber} has just been deleted.`);
    const { total, notes } = order.data;
    if (!(await io.confirm(`Refund ${money(total)} for ${order.data.orderNumber}?`))) return "Nothing was refunded.";

    // The version makes this fail if someone else has changed the order while the question was open.
    const note = [notes, `Refunded: ${reason}.`].filter(Boolean).join("\n");
    await orders.update(order.id, { status: "refunded", notes: note }, { version: order.version });
    return { Order: order.data.orderNumber, Refunded: money(total), Reason: reason };
  },
});
