import { formatNumber } from "../../../../core/view/format.ts";
import type { ChartNode } from "../../../../core/view/nodes.ts";

export interface ChartProps {
  chart: ChartNode;
  locale: string;
}

const COLORS = 8;

export function colorStyle(index: number): string {
  return `--color:var(--series-${index % COLORS})`;
}

export function valueText(value: number | null | undefined, { chart, locale }: ChartProps): string {
  return typeof value === "number" ? formatNumber(value, chart.format, locale) : "No value";
}
