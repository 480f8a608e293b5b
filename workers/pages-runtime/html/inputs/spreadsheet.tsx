import type { JSX } from "hono/jsx/jsx-runtime";
import { controlAttributes, EditorHost, Field, textAreaContent } from "../parts/field.tsx";
import type { InputProps } from "./index.ts";

const LINES = 6;

export function SpreadsheetField(props: InputProps<"spreadsheet">): JSX.Element {
  const { columns, value } = props.input;
  return (
    <Field {...props}>
      <EditorHost editor="spreadsheet" id={props.id} options={{ columns }}>
        <textarea {...controlAttributes(props)} rows={LINES} spellcheck={false}>
          {textAreaContent(value[0])}
        </textarea>
        <p class="muted without-script">
          A row on each line, with tabs between: {columns.map(({ name }) => name).join(", ")}.
        </p>
      </EditorHost>
    </Field>
  );
}
