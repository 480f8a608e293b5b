import type { JSX } from "hono/jsx/jsx-runtime";
import { formatValue } from "../../../../core/view/format.ts";
import type { ValueProps } from "./index.ts";

export function BooleanValue({ value, screen }: ValueProps<"boolean">): JSX.Element {
  return <span class={value.value ? "yes" : "muted"}>{formatValue(value, screen)}</span>;
}
