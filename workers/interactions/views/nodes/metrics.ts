import { limits } from "../../../../core/limits/index.ts";
import { formatNumber } from "../../../../core/view/format.ts";
import type { Metric, MetricsNode } from "../../../../core/view/nodes.ts";
import { type Block, blockOf, type Canvas } from "../draw/block.ts";
import { inline } from "../text/escape.ts";
import { dot, shortValue } from "../text/value.ts";

const { cellLength } = limits.views;

export function metrics(node: MetricsNode, canvas: Canvas): Block {
  const entries = node.metrics.map(({ label, value, tone, trend }) => {
    const figure = `${dot(tone)}**${shortValue(value, canvas, cellLength)}**`;
    return { field: { name: inline(label, cellLength), value: figure + trendLine(trend, canvas), inline: true } };
  });
  return blockOf(node, canvas, entries);
}

function trendLine(trend: Metric["trend"], { locale }: Canvas): string {
  if (!trend || trend.change === null) return "";
  const arrow = ["▼", "=", "▲"][Math.sign(trend.change) + 1];
  const percent = formatNumber(Math.abs(trend.change) * 100, { style: "percent", decimals: 0 }, locale);
  return `\n${arrow} ${inline(`${percent} ${trend.label}`, cellLength)}`;
}
