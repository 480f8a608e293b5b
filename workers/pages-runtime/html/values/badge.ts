import { html } from "hono/html";
import type { JSX } from "hono/jsx/jsx-runtime";

import type { ValueProps } from "./index.ts";

export function BadgeValue({ value }: ValueProps<"badge">): JSX.Element {
  return html`<span class="badge" data-tone="${value.tone}">${value.text}</span>`;
}
