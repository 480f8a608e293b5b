import type { JSX } from "hono/jsx/jsx-runtime";
import { Block, Scroller } from "../parts/block.tsx";
import type { NodeProps } from "./index.ts";

export function CodeBlock({ node, screen }: NodeProps<"code">): JSX.Element {
  return (
    <Block node={node} screen={screen}>
      <div class="listing">
        <div class="listing-header muted small">
          <span>{node.language}</span>
          <button type="button" class="button quiet compact needs-script" data-copy>
            Copy
          </button>
        </div>
        <Scroller label={node.title ?? "Code"}>
          <pre>
            <code>{node.code}</code>
          </pre>
        </Scroller>
      </div>
    </Block>
  );
}
