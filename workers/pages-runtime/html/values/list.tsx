import type { JSX } from "hono/jsx/jsx-runtime";
import { drawValue, type ValueProps } from "./index.ts";

export function ListValue({ value, screen }: ValueProps<"list">): JSX.Element | string {
  if (value.items.length === 0) return drawValue({ type: "empty" }, screen);
  return (
    <span class="list">
      {value.items.map((item) => (
        <span class={item.type === "badge" || item.type === "image" ? undefined : "listed"}>
          {drawValue(item, screen)}
        </span>
      ))}
    </span>
  );
}
