import { javascript } from "@codemirror/lang-javascript";
import { json } from "@codemirror/lang-json";
import { HighlightStyle, syntaxHighlighting } from "@codemirror/language";
import { EditorView, placeholder } from "@codemirror/view";
import { tags } from "@lezer/highlight";
import { basicSetup } from "codemirror";
import { takeOver } from "./text-area.ts";

// The colours are the page's own, so the editor follows light and dark with it.
const highlighting = HighlightStyle.define([
  { tag: tags.keyword, color: "var(--purple)" },
  { tag: [tags.string, tags.regexp], color: "var(--green)" },
  { tag: [tags.number, tags.bool, tags.null], color: "var(--orange)" },
  { tag: [tags.propertyName, tags.function(tags.variableName)], color: "var(--blue)" },
  { tag: tags.comment, color: "var(--muted)", fontStyle: "italic" },
  { tag: tags.invalid, color: "var(--red)" },
]);

const theme = EditorView.theme({
  "&": { maxHeight: "70vh", fontSize: "13px" },
  "&.cm-focused": { outline: "none" },
  ".cm-scroller": { fontFamily: "var(--mono)", lineHeight: "1.6" },
  ".cm-content, .cm-gutter": { minHeight: "var(--height)", outline: "none" },
  ".cm-cursor": { borderColor: "var(--text)" },
  ".cm-placeholder": { color: "var(--muted)" },
  ".cm-gutters, .cm-panels": { background: "var(--subtle)", color: "var(--muted)", borderColor: "var(--line)" },
  ".cm-activeLine, .cm-activeLineGutter": { background: "transparent" },
  ".cm-selectionBackground": { background: "color-mix(in srgb, var(--link) 22%, transparent) !important" },
  ".cm-tooltip": { background: "var(--raised)", borderColor: "var(--line)" },
  ".cm-button": { background: "var(--surface)" },
});

export default function mountCodeEditor(host: HTMLElement, { language }: { language: "code" | "json" }): void {
  const { area, attributes, save } = takeOver(host, () => editor.focus());
  host.style.setProperty("--height", `${area.rows * 1.6}em`);
  const editor = new EditorView({
    parent: host,
    doc: area.value,
    extensions: [
      basicSetup,
      language === "json" ? json() : javascript(),
      syntaxHighlighting(highlighting),
      theme,
      area.placeholder ? placeholder(area.placeholder) : [],
      EditorView.editable.of(!area.disabled),
      EditorView.contentAttributes.of({ ...attributes, tabindex: "0" }),
      EditorView.updateListener.of(({ docChanged, state }) => docChanged && save(state.doc.toString())),
    ],
  });
}
