import type { JSX } from "hono/jsx/jsx-runtime";
import { Block } from "../parts/block.tsx";
import { Markdown } from "../parts/prose.tsx";
import type { NodeProps } from "./index.ts";

export function MarkdownBlock({ node, screen }: NodeProps<"markdown">): JSX.Element {
  return (
    <Block node={node} screen={screen}>
      <div class="prose">
        <Markdown text={node.text} />
      </div>
    </Block>
  );
}
