import { Marked } from "marked";

const marked = new Marked({
  // The sanitiser drops inputs, so a task's box is a character.
  renderer: { checkbox: ({ checked }) => (checked ? "☑ " : "☐ ") },
});

/** Not yet safe: Markdown may hold any HTML. */
export function markdownToHtml(text: string): string {
  try {
    return marked.parse(text, { async: false });
  } catch {
    // Quotes or lists nested thousands deep overflow the parser's stack. They still read as plain text.
    return `<pre>${text.replaceAll("&", "&amp;").replaceAll("<", "&lt;")}</pre>`;
  }
}
