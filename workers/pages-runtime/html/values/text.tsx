import type { JSX } from "hono/jsx/jsx-runtime";

import type { ValueProps } from "./index.ts";

const HEX_COLOR = /^#[0-9a-f]{3,8}$/i;

export function TextValue({ value: { text, style } }: ValueProps<"text">): JSX.Element | string {
  if (style === "multiline") return <span class="lines">{text}</span>;
  if (style === "code") return <code class="lines">{text}</code>;
  if (style !== "color" || !HEX_COLOR.test(text)) return text;
  return (
    <span class="swatch" style={`--color:${text}`}>
      {text}
    </span>
  );
}
