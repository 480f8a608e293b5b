import assert from "node:assert/strict";
import { compare } from "../compare.ts";
import type { Row } from "../lab.ts";
import { race, type Trial } from "../measure.ts";
import { figure, timingTable } from "../report.ts";
import { chunksOf, LISTED, type Sale } from "../sales.ts";
import { bareList, startBareData } from "../servers/bare-data.ts";
import { Quire } from "../servers/quire.ts";

const BLOCKS = [
  { blockType: "metric-card", config: { aggregation: "count" } },
  { blockType: "metric-card", config: { aggregation: "sum", valueField: "quantity" } },
  { blockType: "metric-card", config: { aggregation: "average", valueField: "total" } },
  { blockType: "metric-card", config: { aggregation: "max", valueField: "total" } },
  { blockType: "chart", config: { chartType: "pie", groupBy: "status", aggregation: "count" } },
  { blockType: "chart", config: { chartType: "bar", groupBy: "region", aggregation: "sum", valueField: "quantity" } },
].map((block) => ({ ...block, dataSource: { type: "structure", ref: "sales" } }));

function sum(sales: readonly Sale[], field: "total" | "quantity"): number {
  return sales.reduce((total, sale) => total + sale[field], 0);
}

/** A figure of each aggregate. The sale that is written to is not in the west, so only the second of them moves. */
function figuresOf(sales: readonly Sale[]): (added: number) => number[] {
  const quantity = sum(sales, "quantity");
  const others = [
    sum(sales, "total") / sales.length,
    sales.reduce((largest, { total }) => Math.max(largest, total), 0),
    sales.filter(({ status }) => status === LISTED.status).length,
    sum(
      sales.filter(({ region }) => region === "west"),
      "quantity",
    ),
  ];
  return (added) => [sales.length, quantity + added, ...others];
}

function assertShows(numbers: readonly number[], expected: readonly number[]): void {
  const shown = new Set(numbers.map((number) => figure(number, 2)));
  for (const number of expected) assert(shown.has(figure(number, 2)), `The answer lacks ${number}.`);
}

function numbersIn(text: string): number[] {
  return (text.match(/\d[\d,]*(\.\d+)?/g) ?? []).map((number) => Number(number.replaceAll(",", "")));
}

export const dashboard: Row = {
  title: "A dashboard of six aggregates",
  async run(lab) {
    const [quire, floor] = [await Quire.withSales(lab), await startBareData(lab)];
    const figures = figuresOf([...chunksOf(lab.size.records)].flat());
    const view = await quire.publish("dashboard", "dashboard", BLOCKS);
    const write = await quire.writer();
    const viewing = (added: number, call = view): Trial => ({
      calls: [call],
      check: (body) => assertShows(numbersIn(body), figures(added)),
    });

    const unchanged = await compare(lab, quire, [
      bareList(lab, floor),
      { name: "Quire, data unchanged", target: 3, prepare: () => viewing(0) },
    ]);
    const afterWrite = await race(
      [
        { name: "Floor: the six queries in one batch", prepare: () => viewing(0, { url: floor.url }) },
        { name: "Quire, just after a write", prepare: async () => viewing(await write()) },
      ],
      lab.size.scans,
    );
    return `${timingTable(unchanged)}\n\n${timingTable(afterWrite)}`;
  },
};
