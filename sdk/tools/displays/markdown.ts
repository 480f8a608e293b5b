import * as z from "zod";
import { component, type Display } from "../component.ts";

/** A template literal carries the indentation of the code around it, which Markdown would read as a code block. */
function dedent(text: string): string {
  if (!/^[ \t]*\n/.test(text)) return text;
  const indents = text.match(/^[ \t]*(?=\S)/gm) ?? [];
  const shared = indents.reduce((least, indent) => Math.min(least, indent.length), text.length);
  return text.replace(new RegExp(`^[ \\t]{0,${shared}}`, "gm"), "");
}

export const markdown = component({
  options: z.object({}),
  create: (_options, { label }): Display => ({ draw: ({ id }) => ({ type: "markdown", id, text: dedent(label) }) }),
});
