import type { Action } from "../../../core/view/actions.ts";
import type { Row, TableNode, ViewNode } from "../../../core/view/nodes.ts";
import type { Tone, Value } from "../../../core/view/values.ts";
import type { Section } from "../../../core/view/view.ts";

export const USD = { style: "currency", currency: "USD" } as const;
export const STAGES: Record<string, Tone> = { new: "blue", packed: "yellow", shipped: "purple", delivered: "green" };

export const text = (text: string): Value => ({ type: "text", text });
export const money = (value: number): Value => ({ type: "number", value, format: USD });
export const badge = (stage: string): Value => ({ type: "badge", text: stage, tone: STAGES[stage] ?? "gray" });
export const command = (label: string, name: string, more = {}) => ({
  type: "command" as const,
  label,
  command: name,
  ...more,
});
export const link = (label: string, set: Record<string, string | null>): Action => ({
  type: "link",
  label,
  to: { type: "params", set },
});

export function section(
  id: string,
  layout: Section["layout"],
  nodes: ViewNode[],
  more: Partial<Section> = {},
): Section {
  return { id, kind: "content", layout, nodes, ...more };
}

export function picture(hue: number): string {
  const svg = `<svg xmlns="http://www.w3.org/2000/svg" width="640" height="360"><rect width="640" height="360" fill="hsl(${hue} 55% 78%)"/><circle cx="470" cy="110" r="46" fill="#fff"/><path d="M0 360 200 130l150 160 80-70 210 140z" fill="hsl(${hue} 45% 52%)"/></svg>`;
  return `data:image/svg+xml,${encodeURIComponent(svg)}`;
}

export function sampleOrders() {
  return Array.from({ length: 45 }, (_, index) => ({
    number: `SO-${1001 + index}`,
    customer: `Sample Customer ${(index % 7) + 1}`,
    stage: Object.keys(STAGES)[(index * 7) % 4]!,
    total: ((index * 7919) % 230_000) / 100 + 18,
  }));
}

export type Order = ReturnType<typeof sampleOrders>[number];

/** Searches, filters, sorts and pages as a real source would. */
export function ordersTable(
  orders: Order[],
  params: Record<string, string>,
  more: (order: Order) => Partial<Row> = () => ({}),
): TableNode {
  const { q = "", stage = "", sort = "" } = params;
  const [page, pageSize] = [Number(params.page ?? 1), Number(params.size ?? 8)];
  const matches = orders.filter(
    (order) => `${order.number} ${order.customer}`.includes(q) && (!stage || order.stage === stage),
  );
  if (sort) matches.sort((left, right) => (left.total - right.total) * (sort.startsWith("-") ? -1 : 1));
  return {
    id: "orders",
    type: "table",
    columns: [
      { key: "number", label: "Order", sortable: false },
      { key: "customer", label: "Customer", sortable: false },
      { key: "stage", label: "Stage", sortable: false },
      { key: "placed", label: "Placed", sortable: false },
      { key: "total", label: "Total", sortable: true, align: "end" },
    ],
    rows: matches.slice((page - 1) * pageSize, page * pageSize).map((order) => ({
      key: order.number,
      cells: [
        text(order.number),
        { type: "link", label: text(order.customer), to: { type: "page", slug: "content" } } as Value,
        badge(order.stage),
        { type: "datetime", iso: "2031-03-04T23:30:00Z" } as Value,
        money(order.total),
      ].map((value) => ({ value })),
      ...more(order),
    })),
    sort: { param: "sort", value: sort },
    search: { param: "q", value: q },
    filters: [
      {
        type: "select",
        label: "Stage",
        param: "stage",
        value: stage,
        options: Object.keys(STAGES).map((value) => ({ value, label: value })),
      },
    ],
    pager: { param: "page", page, pageSize, total: matches.length, hasNext: page * pageSize < matches.length },
  };
}
