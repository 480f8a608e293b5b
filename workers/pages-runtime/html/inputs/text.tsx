import type { JSX } from "hono/jsx/jsx-runtime";
import { controlAttributes, EditorHost, Field, textAreaContent } from "../parts/field.tsx";
import type { InputProps } from "./index.ts";

const TYPES = { email: "email", url: "url", secret: "password", color: "text" } as const;
const CODE_LINES = 8;

export function TextField(props: InputProps<"text">): JSX.Element {
  const { input, id } = props;
  const { format, lines = 1, placeholder, minLength, maxLength } = input;
  const [text = ""] = input.value;
  const attributes = { ...controlAttributes(props), placeholder, minlength: minLength, maxlength: maxLength };

  if (format === "code" || format === "json") {
    return (
      <Field {...props}>
        <EditorHost editor="code" id={id} options={{ language: format }}>
          <textarea {...attributes} rows={input.lines ?? CODE_LINES} spellcheck={false}>
            {textAreaContent(text)}
          </textarea>
        </EditorHost>
      </Field>
    );
  }
  // A one-line box would silently drop the line breaks of a stored value.
  if (lines > 1 || text.includes("\n")) {
    return (
      <Field {...props}>
        <textarea {...attributes} rows={Math.max(lines, 2)}>
          {textAreaContent(text)}
        </textarea>
      </Field>
    );
  }
  const autocomplete = format === "secret" ? "new-password" : undefined;
  const box = <input {...attributes} type={format ? TYPES[format] : "text"} value={text} autocomplete={autocomplete} />;
  if (format !== "color") return <Field {...props}>{box}</Field>;
  // The picker cannot be empty, so it only helps to fill in the box.
  const picked = /^#[0-9a-f]{6}$/i.test(text) ? text : "#888888";
  return (
    <Field {...props}>
      <div class="affixed short">
        <input
          type="color"
          class="needs-script"
          value={picked}
          data-mirror={id}
          aria-label="Colour picker"
          disabled={input.disabled}
        />
        {box}
      </div>
    </Field>
  );
}
