import type { Json } from "../json.ts";
import type { Action, Command, CommandAction, Target } from "./actions.ts";
import type { Input, Option } from "./inputs.ts";
import type { ImageSize, LabelledValue, NumberFormat, Tone, Value } from "./values.ts";

interface NodeBase {
  /** Unique in the view, and the same each time that it is resolved. */
  id: string;
  title?: string;
  description?: string;
  actions?: Action[];
}

/** A piece of a view's state that the reader can change. Changing one sends pagers back to their first page. */
export interface Control {
  param: string;
  value: string;
}

export type Filter = Control & { label: string } & (
    | { type: "select"; options: Option[] }
    | { type: "text" | "number" | "date" }
  );

export interface Pager {
  param: string;
  /** Counted from 1. */
  page: number;
  pageSize: number;
  /** Absent when the source cannot count. */
  total?: number;
  hasNext: boolean;
}

export interface Column {
  key: string;
  label: string;
  align?: "end";
  sortable: boolean;
}

export interface Row {
  key: string;
  /** One for each column. */
  cells: { value: Value; highlight?: Tone }[];
  /** What choosing the row itself does. */
  open?: Action;
  actions?: Action[];
}

export interface TableNode extends NodeBase {
  type: "table";
  columns: Column[];
  rows: Row[];
  orientation?: "vertical";
  /** Its value is a column's key, after a `-` when descending, or empty. */
  sort?: Control;
  search?: Control;
  filters?: Filter[];
  pager?: Pager;
  /** Pass this to `ViewSource.download` for every matching row as CSV. */
  download?: string;
  emptyText?: string;
  /** What to do about having no rows. */
  whenEmpty?: { advice: string; actions?: Action[] };
}

export interface Card {
  key: string;
  title: string;
  subtitle?: string;
  image?: { url: string; alt: string; fit?: "cover" | "contain"; aspectRatio?: number };
  open?: Action;
  actions?: Action[];
}

export interface CardsNode extends NodeBase {
  type: "cards";
  cards: Card[];
  idealWidth?: number;
  search?: Control;
  pager?: Pager;
  emptyText?: string;
}

export interface FieldsNode extends NodeBase {
  type: "fields";
  fields: LabelledValue[];
  layout?: "grid" | "list" | "card";
}

export interface FormNode extends NodeBase {
  type: "form";
  children: (Input | ViewNode)[];
  /** Sent back as they are, such as the version of the record being edited. */
  hidden?: Record<string, string>;
  /** Each sends the form. The first is the default. */
  submit: CommandAction[];
  /** What is wrong with the answer as a whole. */
  error?: string;
  /** The view is resolved again, with `ViewRequest.typed`, whenever the form is edited. */
  live?: boolean;
}

export interface Metric extends LabelledValue {
  tone?: Tone;
  /** `change` is a fraction of the earlier figure, and `null` when that was zero. */
  trend?: { change: number | null; label: string };
}

export interface MetricsNode extends NodeBase {
  type: "metrics";
  metrics: Metric[];
}

export interface ChartNode extends NodeBase {
  type: "chart";
  chart: "bar" | "line" | "area" | "pie";
  categoryLabel: string;
  categories: string[];
  /** Each has a value for each category. `null` is a gap. */
  series: { label: string; values: (number | null)[] }[];
  format?: NumberFormat;
}

export interface FeedNode extends NodeBase {
  type: "feed";
  entries: (Card & { at: Value; badge?: Value })[];
  pager?: Pager;
  emptyText?: string;
}

export interface BoardNode extends NodeBase {
  type: "board";
  /** `total` counts the cards that are not shown too. `move` is sent with a column's key as the value `to`. */
  columns: { key: string; label: string; tone: Tone; total: number; cards: (Card & { move?: Command })[] }[];
  /** Present when a column is longer than a page. It turns all the columns at once, and its size is each one's. */
  pager?: Pager;
}

export interface CalendarNode extends NodeBase {
  type: "calendar";
  span: Control & { value: "month" | "week" | "day" };
  /** Days are `YYYY-MM-DD` and times `HH:mm`, all in the reader's zone. */
  anchor: Control;
  today: string;
  previous: string;
  next: string;
  days: { day: string; events: (Card & { time?: string; tone?: Tone })[]; more?: number }[];
}

export interface ProgressNode extends NodeBase {
  type: "progress";
  display: "bar" | "ring" | "badge";
  /** Both absent for work of unknown length. */
  value?: number;
  target?: number;
  format?: NumberFormat;
  tone?: Tone;
}

export interface FiltersNode extends NodeBase {
  type: "filters";
  filters: Filter[];
}

/** Only its title, description and actions: a heading, or a bar of buttons. */
export interface HeadingNode extends NodeBase {
  type: "heading";
  level?: 2 | 3 | 4;
}

export interface MarkdownNode extends NodeBase {
  type: "markdown";
  text: string;
}

/** Not yet safe: the renderer sanitises it. */
export interface HtmlNode extends NodeBase {
  type: "html";
  html: string;
  keepStyles: boolean;
  pager?: Pager;
}

export interface CodeNode extends NodeBase {
  type: "code";
  code: string;
  language?: string;
}

export interface TreeNode extends NodeBase {
  type: "tree";
  data: Json;
}

export interface MediaNode extends NodeBase {
  type: "image" | "video";
  url: string;
  alt?: string;
  caption?: string;
  align?: "left" | "center" | "right";
  /** The most that it may measure each way. `size` wins over `width` and `height`. */
  size?: ImageSize;
  width?: ImageSize;
  height?: ImageSize;
  loop?: boolean;
  muted?: boolean;
}

/** In a view only while it is open. Its `actions` are its footer. */
export interface DialogNode extends NodeBase {
  type: "dialog";
  size: "small" | "medium" | "large" | "fullscreen";
  children: ViewNode[];
  close: Target;
}

/** Also stands in for a block that failed, so that the rest of the page still shows. */
export interface NoticeNode extends NodeBase {
  type: "notice";
  level: "info" | "success" | "warning" | "error";
  message: string;
}

export type ViewNode =
  | TableNode
  | CardsNode
  | FieldsNode
  | FormNode
  | MetricsNode
  | ChartNode
  | FeedNode
  | BoardNode
  | CalendarNode
  | ProgressNode
  | FiltersNode
  | HeadingNode
  | MarkdownNode
  | HtmlNode
  | CodeNode
  | TreeNode
  | MediaNode
  | DialogNode
  | NoticeNode;
