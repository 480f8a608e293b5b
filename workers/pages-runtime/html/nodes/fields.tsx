import type { JSX } from "hono/jsx/jsx-runtime";
import type { Value } from "../../../../core/view/values.ts";
import { Block, Empty } from "../parts/block.tsx";
import { drawValue } from "../values/index.ts";
import type { NodeProps } from "./index.ts";

function isLong(value: Value): boolean {
  if (value.type === "text") return value.style === "multiline";
  return value.type === "json" || (value.type === "markdown" && value.text.includes("\n"));
}

export function FieldsBlock({ node, screen }: NodeProps<"fields">): JSX.Element {
  const { fields, layout = "grid" } = node;
  return (
    <Block node={node} screen={screen} class={layout === "card" ? undefined : "panel"}>
      {fields.length === 0 ? (
        <Empty>Nothing to show</Empty>
      ) : (
        <dl class={`fields as-${layout}`}>
          {fields.map(({ label, value }) => (
            <div class={isLong(value) ? "wide" : undefined}>
              <dt>{label}</dt>
              <dd>{drawValue(value, screen)}</dd>
            </div>
          ))}
        </dl>
      )}
    </Block>
  );
}
