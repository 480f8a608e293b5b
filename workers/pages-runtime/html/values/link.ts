import type { JSX } from "hono/jsx/jsx-runtime";
import { Link } from "../parts/link.tsx";
import { drawValue, type ValueProps } from "./index.ts";

export function LinkValue({ value, screen }: ValueProps<"link">): JSX.Element {
  return Link({ to: value.to, screen, class: "link", children: drawValue(value.label, screen) });
}
