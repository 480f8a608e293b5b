import type { JSX } from "hono/jsx/jsx-runtime";
import { Markdown } from "../parts/prose.tsx";
import type { ValueProps } from "./index.ts";

/** Most cells of a table hold none of this, and are spared the parser. */
const MIGHT_BE_MARKUP = /[\\`*_~<&[@\n|]|:\/\/|www\.|^\s*([#>+-]|\d+[.)]\s)/i;

export function MarkdownValue({ value: { text } }: ValueProps<"markdown">): JSX.Element | string {
  if (!MIGHT_BE_MARKUP.test(text)) return text;
  return (
    <div class="prose">
      <Markdown text={text} />
    </div>
  );
}
