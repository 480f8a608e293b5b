import type { JSX } from "hono/jsx/jsx-runtime";
import { controlAttributes, EditorHost, Field, textAreaContent } from "../parts/field.tsx";
import { SafeHtml } from "../parts/prose.tsx";
import type { InputProps } from "./index.ts";

const LINES = 6;

/** The editor starts from the sanitised copy in the template, never from the text area. */
export function RichTextField(props: InputProps<"rich-text">): JSX.Element {
  const [html = ""] = props.input.value;
  return (
    <Field {...props}>
      <EditorHost editor="rich-text" id={props.id}>
        <textarea {...controlAttributes(props)} rows={LINES} placeholder={props.input.placeholder}>
          {textAreaContent(html)}
        </textarea>
        <template>{html && <SafeHtml html={html} />}</template>
      </EditorHost>
    </Field>
  );
}
