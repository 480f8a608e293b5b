import { raw } from "hono/html";
import type { JSX } from "hono/jsx/jsx-runtime";
import { asQuireError } from "../../../../core/errors.ts";
import { Notice } from "./notice.tsx";

/** Users' HTML, made safe. If it cannot be, the reason stands in its place and the rest of the page still shows. */
export async function SafeHtml({ html, keepStyles }: { html: string; keepStyles?: boolean }): Promise<JSX.Element> {
  const { sanitizeHtml } = await import("../../../../core/view/sanitize.ts");
  try {
    return raw(sanitizeHtml(html, { keepStyles }));
  } catch (error) {
    return <Notice level="error" message={asQuireError(error).message} />;
  }
}

export async function Markdown({ text }: { text: string }): Promise<JSX.Element> {
  const { markdownToHtml } = await import("./markdown.ts");
  return SafeHtml({ html: markdownToHtml(text) });
}
