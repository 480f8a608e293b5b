import { raw } from "hono/html";
import type { JSX } from "hono/jsx/jsx-runtime";

const CIRCLE = "M14 8A6 6 0 1 1 2 8a6 6 0 0 1 12 0";

/** Strokes on a grid of 16 by 16. */
const PATHS = {
  search: "M11.5 7a4.5 4.5 0 1 1-9 0 4.5 4.5 0 0 1 9 0m-1.2 3.3 3.2 3.2",
  menu: "M2.5 4h11m-11 4h11m-11 4h11",
  more: "M3 8h.5m4.25 0h.5m4.25 0h.5",
  close: "m4 4 8 8m0-8-8 8",
  previous: "M10 3.5 5.5 8l4.5 4.5",
  next: "M6 3.5 10.5 8 6 12.5",
  up: "M8 13V3M4 7l4-4 4 4",
  down: "M8 3v10M4 9l4 4 4-4",
  download: "M8 2.5v8M5 7.5l3 3 3-3M3 13.5h10",
  file: "M9 2H4v12h8V5zm0 0v3h3",
  "sign-out": "M6.5 2.5h-3v11h3M7 8h6.5M11 5.5 13.5 8 11 10.5",
  empty: "M2 9l2-5.5h8L14 9v3.5H2zm0 0h3.5l1 1.5h3l1-1.5H14",
  info: `${CIRCLE}M8 7.5V11M8 5.2v.1`,
  success: `${CIRCLE}M5.5 8.2l1.8 1.8 3.2-3.7`,
  warning: "M8 2.5 14 13H2zM8 6.5V9m0 2v.1",
  error: `${CIRCLE}M8 5v3.5m0 2.2v.1`,
};

export type IconName = keyof typeof PATHS;

export function Icon({ name }: { name: IconName }): JSX.Element {
  return raw(`<svg class="icon" viewBox="0 0 16 16" aria-hidden="true"><path d="${PATHS[name]}"/></svg>`);
}
