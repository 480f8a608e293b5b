import type { JSX } from "hono/jsx/jsx-runtime";

import type { ValueProps } from "./index.ts";

const LONGEST_ON_ONE_LINE = 60;

export function JsonValue({ value }: ValueProps<"json">): JSX.Element {
  const line = JSON.stringify(value.value);
  return <code class="lines">{line.length > LONGEST_ON_ONE_LINE ? JSON.stringify(value.value, null, 2) : line}</code>;
}
