import type { JSX } from "hono/jsx/jsx-runtime";
import { Block } from "../parts/block.tsx";
import { Controls } from "../parts/controls.tsx";
import type { NodeProps } from "./index.ts";

export function FiltersBlock({ node, screen }: NodeProps<"filters">): JSX.Element {
  return (
    <Block node={node} screen={screen}>
      <Controls owner={node.id} filters={node.filters} pagers={screen.pagers} screen={screen} />
    </Block>
  );
}
