import type { JSX } from "hono/jsx/jsx-runtime";

import type { ValueProps } from "./index.ts";

export function EmptyValue(_: ValueProps<"empty">): JSX.Element {
  return <span class="muted">—</span>;
}
