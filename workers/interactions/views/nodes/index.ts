import type { ViewNode } from "../../../../core/view/nodes.ts";
import type { Block, Canvas } from "../draw/block.ts";
import { board } from "./board.ts";
import { calendar } from "./calendar.ts";
import { cards } from "./cards.ts";
import { chart } from "./chart.ts";
import { code } from "./code.ts";
import { dialog } from "./dialog.ts";
import { feed } from "./feed.ts";
import { fields } from "./fields.ts";
import { filters } from "./filters.ts";
import { form } from "./form.ts";
import { heading } from "./heading.ts";
import { html } from "./html.ts";
import { image } from "./image.ts";
import { markdown } from "./markdown.ts";
import { metrics } from "./metrics.ts";
import { notice } from "./notice.ts";
import { progress } from "./progress.ts";
import { table } from "./table.ts";
import { tree } from "./tree.ts";
import { video } from "./video.ts";

type Drawer<Node> = (node: Node, canvas: Canvas) => Block | Block[];

const NODES: { [Type in ViewNode["type"]]: Drawer<ViewNode & { type: Type }> } = {
  board,
  calendar,
  cards,
  chart,
  code,
  dialog,
  feed,
  fields,
  filters,
  form,
  heading,
  html,
  image,
  markdown,
  metrics,
  notice,
  progress,
  table,
  tree,
  video,
};

export function drawNode(node: ViewNode, canvas: Canvas): Block[] {
  return [(NODES[node.type] as Drawer<ViewNode>)(node, canvas)].flat();
}
