const MESSAGE = `
<p>Hello {{customer.name}},</p>
<p>We have your order {{order.orderNumber}}, for {{formatCurrency order.total "USD"}}.</p>
{{#if order.dueDate}}<p>It is due on {{formatDate order.dueDate "date"}}.</p>{{/if}}
<p>{{signature}}</p>`;

/** @type {import("quire/function-globals").Handler} */
exports.handler = async (event, context) => {
  const order = event.trigger?.record?.data ?? event.data;
  const customer = order.customer ? (await api.fetchRecord(order.customer)).data : {};
  if (!customer.email) return { success: true, data: { sent: false } };

  // Under `quire dev` this lands in the outbox.
  await context.apis.quire.notifications.email({
    to: customer.email,
    subject: `Order ${order.orderNumber}`,
    template: MESSAGE,
    data: { order, customer, signature: triggerParams.signature },
  });
  api.log(`Confirmed ${order.orderNumber}`);
  return { success: true, data: { sent: true } };
};
