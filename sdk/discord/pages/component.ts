import type { ComponentJson, Encodable } from "../wire/protocol.ts";

/** Anything that `render` may put in `components`. Builders and Discord's JSON pass through; empty values are skipped. */
export type PageNode =
  | PageComponent<unknown>
  | Encodable<{ type: number }>
  | ComponentJson
  | string
  | number
  | boolean
  | null
  | undefined
  | readonly PageNode[];

/** Turns a component's children into Discord's JSON. */
export interface Drawer {
  /** As they are, with any nesting of lists flattened. */
  inline(node: PageNode): ComponentJson[];
  /** As the parts of a message or a container, where a list of controls is a row. */
  blocks(node: PageNode): ComponentJson[];
}

export abstract class PageComponent<Props> {
  readonly props: Props;

  constructor(props: Props) {
    this.props = props;
  }

  /** @internal */
  abstract toComponent(drawer: Drawer): ComponentJson;
}

export function leavesOf(node: PageNode): PageNode[] {
  if (Array.isArray(node)) return node.flatMap(leavesOf);
  return node == null || typeof node === "boolean" || node === "" ? [] : [node];
}
