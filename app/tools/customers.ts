import { ctx, io, Layout, Page } from "quire/tools";
import { customers, money, orders } from "./lib/desk.ts";

function allCustomers(): Layout {
  return new Layout({
    menuItems: [{ label: "Refund an order", route: "refund" }],
    children: [
      io.display.metadata("", {
        layout: "card",
        data: [
          { label: "Customers", value: () => customers.count() },
          { label: "Orders", value: () => orders.count() },
          { label: "Refunded", value: () => orders.count({ status: "refunded" }) },
        ],
      }),
      io.display.table("", {
        async getData({ queryTerm, sortColumn = "name", sortDirection = "asc", offset, pageSize }) {
          const sort = [{ field: sortColumn, direction: sortDirection }];
          const { data, meta } = await customers.list({ search: queryTerm, sort, offset, pageSize });
          return { data: data.map(({ id, data }) => ({ id, ...data })), totalRecords: meta.total };
        },
        columns: [
          {
            label: "Name",
            accessorKey: "name",
            renderCell: ({ id, name }) => ({ label: name, route: "customers", params: { id } }),
          },
          { label: "Email", accessorKey: "email" },
          { label: "City", accessorKey: "city" },
          { label: "Tier", accessorKey: "tier" },
        ],
      }),
    ],
  });
}

async function oneCustomer(id: string): Promise<Layout> {
  const [customer, placed] = await Promise.all([
    customers.get(id),
    Array.fromAsync(orders.all({ where: { customer: id } })),
  ]);
  return new Layout({
    title: customer.data.name,
    description: customer.data.email,
    menuItems: [{ label: "All customers", route: "customers" }],
    children: [
      io.display.table("Orders", {
        data: placed.map(({ data }) => data),
        columns: [
          { label: "Order", accessorKey: "orderNumber" },
          { label: "Total", renderCell: ({ total }) => ({ label: money(total), value: total }) },
          {
            label: "Status",
            renderCell: ({ status }) => ({ label: status, highlightColor: status === "refunded" ? "red" : undefined }),
          },
        ],
        rowMenuItems: ({ orderNumber, status }) => [
          { label: "Refund", route: "refund", params: { order: orderNumber }, disabled: status === "refunded" },
        ],
      }),
    ],
  });
}

export default new Page({
  name: "Customer accounts",
  description: "Who buys from us, and what they have ordered.",
  handler: () => (ctx.params.id ? oneCustomer(String(ctx.params.id)) : allCustomers()),
});
