import { html } from "hono/html";
import type { JSX } from "hono/jsx/jsx-runtime";

// What a table repeats for every cell is written with the `html` tag. It escapes as JSX does, at a fraction of the cost.

/** An attribute for an `html` template, left out when it has no value. */
export function attribute(name: string, value: string | undefined): JSX.Element | undefined {
  return value === undefined ? undefined : html` ${name}="${value}"`;
}
