import type { ChartNode } from "../../../core/view/nodes.ts";
import type { View } from "../../../core/view/view.ts";
import { badge, money, section, USD } from "./samples.ts";

const MONTHS = ["Jan", "Feb", "Mar", "Apr", "May", "Jun"];

function chart(
  title: string,
  kind: ChartNode["chart"],
  categories: string[],
  series: Record<string, (number | null)[]>,
  more = {},
): ChartNode {
  const listed = Object.entries(series).map(([label, values]) => ({ label, values }));
  return { id: title, type: "chart", title, chart: kind, categoryLabel: "Month", categories, series: listed, ...more };
}

export function dashboard(): View {
  const days = Array.from({ length: 60 }, (_, day) => `Day ${day + 1}`);
  const count = (value: number) => ({ type: "number" as const, value });
  return {
    title: "Dashboard",
    description: "Figures, charts and progress.",
    actions: [{ type: "link", label: "New order", style: "primary", to: { type: "page", slug: "inputs" } }],
    sections: [
      section("filters", "stack", [
        {
          id: "filters",
          type: "filters",
          filters: [
            {
              type: "select",
              label: "Region",
              param: "region",
              value: "north",
              options: [{ value: "north", label: "North" }],
            },
            { type: "date", label: "From", param: "from", value: "" },
            { type: "number", label: "At least", param: "least", value: "" },
          ],
        },
      ]),
      section("figures", "metric-strip", [
        {
          id: "m1",
          type: "metrics",
          metrics: [{ label: "Revenue", value: money(148_210.5), trend: { change: 0.124, label: "vs last month" } }],
        },
        {
          id: "m2",
          type: "metrics",
          metrics: [{ label: "Orders", value: count(1284), trend: { change: -0.03, label: "vs last month" } }],
        },
        {
          id: "m3",
          type: "metrics",
          metrics: [
            { label: "Overdue", value: count(7), tone: "red", trend: { change: null, label: "vs last month" } },
          ],
        },
        {
          id: "m4",
          type: "metrics",
          metrics: ["Smallest", "Average", "Largest"].map((label, index) => ({ label, value: money(18 * 9 ** index) })),
        },
      ]),
      section("charts", "two-column", [
        chart(
          "Many points",
          "area",
          days,
          { Revenue: days.map((_, day) => 900 + day * 25 + Math.sin(day / 2) * 260) },
          { format: USD, categoryLabel: "Day" },
        ),
        chart("Shares", "pie", ["Delivered", "Shipped", "Packed", "New"], { Orders: [640, 310, 204, 130] }),
        chart("Below zero", "bar", MONTHS, {
          Profit: [120, -45, 80, 0, 210, 160],
          Plan: [100, 100, 110, null, 130, 140],
        }),
        chart("With gaps", "line", MONTHS, { North: [3, 5, null, 8, null, 6], South: [1, 2, 4, 3, 5, 9] }),
        chart("One value", "bar", ["Jan"], { Orders: [1] }),
        chart("All zero", "line", MONTHS, { Orders: MONTHS.map(() => 0) }),
        chart("Many shares", "pie", days.slice(0, 12), { Orders: [9, 8, 7, 6, 5, 4, 3, 2, 1, 1, null, -2] }),
        chart("No values", "bar", [], { Orders: [] }),
      ]),
      section(
        "progress",
        "metric-strip",
        [
          { id: "bar", type: "progress", title: "Quarter's target", display: "bar", value: 148, target: 200 },
          { id: "ring", type: "progress", title: "On time", display: "ring", value: 92, target: 100, tone: "green" },
          { id: "badge", type: "progress", title: "Stock", display: "badge", value: 3, target: 40, tone: "red" },
          { id: "endless", type: "progress", title: "Importing", display: "bar" },
        ],
        { title: "Goals" },
      ),
      section("feed", "single-column", [
        {
          id: "feed",
          type: "feed",
          title: "Latest",
          entries: ["new", "packed", "delivered"].map((stage, index) => ({
            key: stage,
            title: `SO-100${index}`,
            subtitle: `Sample Customer ${index + 1}`,
            badge: badge(stage),
            at: { type: "datetime", iso: "2031-03-04T09:30:00Z" },
          })),
        },
      ]),
    ],
  };
}
