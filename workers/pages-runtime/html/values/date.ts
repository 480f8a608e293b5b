import { html } from "hono/html";
import type { JSX } from "hono/jsx/jsx-runtime";
import { formatValue } from "../../../../core/view/format.ts";
import type { ValueProps } from "./index.ts";

export function DateValue({ value, screen }: ValueProps<"date" | "datetime">): JSX.Element {
  return html`<time datetime="${value.type === "date" ? value.day : value.iso}">${formatValue(value, screen)}</time>`;
}
