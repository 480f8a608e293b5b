import type { JSX } from "hono/jsx/jsx-runtime";
import { Block } from "../parts/block.tsx";
import type { NodeProps } from "./index.ts";

/** `level` sets its size. Its place in the outline follows from where it is, so that no level is ever skipped. */
export function HeadingBlock({ node, screen }: NodeProps<"heading">): JSX.Element {
  return <Block node={node} screen={screen} class={`level-${node.level ?? 2}`} />;
}
