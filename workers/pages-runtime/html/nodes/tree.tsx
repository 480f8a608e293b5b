import type { JSX } from "hono/jsx/jsx-runtime";
import type { Json } from "../../../../core/json.ts";
import { Block } from "../parts/block.tsx";
import type { NodeProps } from "./index.ts";

const LEVELS_OPEN = 2;

function Branch({ name, data, depth }: { name?: string; data: Json; depth: number }): JSX.Element {
  const label = name !== undefined && <span class="muted">{name}: </span>;
  const entries = typeof data === "object" && data !== null ? Object.entries(data) : [];
  if (entries.length === 0) {
    return (
      <div class="leaf">
        {label}
        <span class={`lines ${typeof data}`}>{typeof data === "string" ? data : JSON.stringify(data)}</span>
      </div>
    );
  }
  const noun = Array.isArray(data) ? "item" : "field";
  return (
    <details open={depth < LEVELS_OPEN}>
      <summary>
        {label}
        {entries.length} {entries.length === 1 ? noun : `${noun}s`}
      </summary>
      {entries.map(([key, value]) => (
        <Branch name={key} data={value} depth={depth + 1} />
      ))}
    </details>
  );
}

export function TreeBlock({ node, screen }: NodeProps<"tree">): JSX.Element {
  return (
    <Block node={node} screen={screen}>
      <div class="listing tree">
        <Branch data={node.data} depth={0} />
      </div>
    </Block>
  );
}
