import { limits } from "../../../../core/limits/index.ts";
import { formatNumber } from "../../../../core/view/format.ts";
import type { ProgressNode } from "../../../../core/view/nodes.ts";
import { type Block, blockOf, type Canvas } from "../draw/block.ts";
import { bar } from "../text/bar.ts";
import { inline } from "../text/escape.ts";
import { dot } from "../text/value.ts";

export function progress(node: ProgressNode, canvas: Canvas): Block {
  const { value, target, format, tone } = node;
  if (value === undefined || target === undefined) {
    return { ...blockOf(node, canvas, []), title: `⏳ ${node.title ?? "Working…"}` };
  }
  const share = target > 0 ? value / target : 0;
  const figures = [value, target].map((figure) => formatNumber(figure, format, canvas.locale)).join(" of ");
  const text = `${bar(share)} ${dot(tone)}**${Math.floor(share * 100)}%** · ${inline(figures, limits.views.cellLength)}`;
  return blockOf(node, canvas, [{ text }]);
}
