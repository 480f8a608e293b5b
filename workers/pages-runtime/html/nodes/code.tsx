import type { JSX } from "hono/jsx/jsx-runtime";
import { Block, Scroller } from "../parts/block.tsx";
import type { NodeProps } from "./index.ts";

function drawDiffLine(line: string): JSX.Element {
  const text = `${line}\n`;
  if (line.startsWith("+")) return <ins>{text}</ins>;
  return line.startsWith("-") ? <del>{text}</del> : <span>{text}</span>;
}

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
            <code>{node.language === "diff" ? node.code.split("\n").map(drawDiffLine) : node.code}</code>
          </pre>
        </Scroller>
      </div>
    </Block>
  );
}
