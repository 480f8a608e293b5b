import { limits } from "../../../../core/limits/index.ts";
import { formatNumber } from "../../../../core/view/format.ts";
import type { ChartNode } from "../../../../core/view/nodes.ts";
import { type Block, blockOf, type Canvas, orEmpty, texts } from "../draw/block.ts";
import { bar } from "../text/bar.ts";
import { BLANK, inline } from "../text/escape.ts";

const { cellLength } = limits.views;

/** Any chart as bars of text, which need no upload and which a screen reader can read. */
export function chart(node: ChartNode, canvas: Canvas): Block {
  const sizes = node.series.flatMap(({ values }) => values.map((value) => Math.abs(value ?? 0)));
  const isPie = node.chart === "pie";
  const whole = sizes.reduce((found, size) => (isPie ? found + size : Math.max(found, size)), 0);

  function line(category: string, value: number | null): string {
    const share = Math.abs(value ?? 0) / (whole || 1);
    const figure = value === null ? BLANK : inline(formatNumber(value, node.format, canvas.locale), cellLength);
    const percent = isPie ? ` (${Math.round(share * 100)}%)` : "";
    return `${bar(share)} ${inline(category, cellLength)} · **${figure}**${percent}`;
  }

  const lines = node.series.flatMap(({ label, values }) => [
    ...(node.series.length > 1 ? [`__${inline(label, cellLength)}__`] : []),
    ...node.categories.map((category, index) => line(category, values[index] ?? null)),
  ]);
  return blockOf(node, canvas, orEmpty(texts(lines), "No data yet."));
}
