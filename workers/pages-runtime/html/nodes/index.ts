import type { JSX } from "hono/jsx/jsx-runtime";
import type { ViewNode } from "../../../../core/view/nodes.ts";
import type { Screen } from "../screen.ts";
import { BoardBlock } from "./board.tsx";
import { CalendarBlock } from "./calendar.tsx";
import { CardsBlock } from "./cards.tsx";
import { ChartBlock } from "./chart.tsx";
import { CodeBlock } from "./code.tsx";
import { DialogBlock } from "./dialog.tsx";
import { FeedBlock } from "./feed.tsx";
import { FieldsBlock } from "./fields.tsx";
import { FiltersBlock } from "./filters.tsx";
import { FormBlock } from "./form.tsx";
import { HeadingBlock } from "./heading.tsx";
import { HtmlBlock } from "./html.tsx";
import { ImageBlock } from "./image.tsx";
import { MarkdownBlock } from "./markdown.tsx";
import { MetricsBlock } from "./metrics.tsx";
import { NoticeBlock } from "./notice.tsx";
import { ProgressBlock } from "./progress.tsx";
import { TableBlock } from "./table.tsx";
import { TreeBlock } from "./tree.tsx";
import { VideoBlock } from "./video.tsx";

export interface NodeProps<Type extends ViewNode["type"]> {
  node: ViewNode & { type: Type };
  screen: Screen;
}

type Renderer<Type extends ViewNode["type"]> = (props: NodeProps<Type>) => JSX.Element;

const NODES: { [Type in ViewNode["type"]]: Renderer<Type> } = {
  table: TableBlock,
  cards: CardsBlock,
  fields: FieldsBlock,
  form: FormBlock,
  metrics: MetricsBlock,
  chart: ChartBlock,
  feed: FeedBlock,
  board: BoardBlock,
  calendar: CalendarBlock,
  progress: ProgressBlock,
  filters: FiltersBlock,
  heading: HeadingBlock,
  markdown: MarkdownBlock,
  html: HtmlBlock,
  code: CodeBlock,
  tree: TreeBlock,
  image: ImageBlock,
  video: VideoBlock,
  dialog: DialogBlock,
  notice: NoticeBlock,
};

export function drawNodes(nodes: ViewNode[], screen: Screen): JSX.Element[] {
  return nodes.map((node) => (NODES[node.type] as Renderer<ViewNode["type"]>)({ node, screen }));
}
