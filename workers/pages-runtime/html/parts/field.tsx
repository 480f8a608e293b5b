import type { Child } from "hono/jsx";
import type { JSX } from "hono/jsx/jsx-runtime";
import { type Editor, editorScript } from "../../assets/catalog.ts";
import type { InputProps } from "../inputs/index.ts";

type Props = Pick<InputProps, "input" | "id"> & {
  /** What the input takes, said after its help. */
  hint?: string;
  children?: Child;
};

interface ControlAttributes {
  id: string;
  name: string;
  required: boolean;
  disabled: boolean | undefined;
  "aria-describedby": string;
  "aria-invalid": "true" | undefined;
}

export function controlAttributes({ input, id }: Props): ControlAttributes {
  const { name, required, disabled, error } = input;
  return {
    id,
    name,
    required,
    disabled,
    "aria-describedby": `${id}-notes`,
    "aria-invalid": error ? "true" : undefined,
  };
}

export function Notes({ input, id, hint }: Props): JSX.Element {
  const help = [input.help, hint].filter(Boolean).join(" ");
  return (
    <div id={`${id}-notes`} class="notes">
      {input.error && <p class="field-error">{input.error}</p>}
      {help && <p class="muted">{help}</p>}
    </div>
  );
}

/** One control with its label, help and error. */
export function Field(props: Props): JSX.Element {
  const { input, id, children } = props;
  return (
    <div id={`${id}-field`} class="field">
      <div class="label">
        <label id={`${id}-label`} for={id}>
          {input.label}
        </label>
        {!input.required && !input.disabled && <span class="muted">Optional</span>}
      </div>
      {children}
      <Notes input={input} id={id} hint={props.hint} />
    </div>
  );
}

/** Several controls that make one answer. */
export function FieldGroup({ input, id, hint, children }: Props): JSX.Element {
  return (
    <fieldset id={id} class="field wide" aria-describedby={`${id}-notes`} tabindex={-1}>
      <legend class="label">{input.label}</legend>
      {children}
      <Notes input={input} id={id} hint={hint} />
    </fieldset>
  );
}

export function selectionHint({
  minSelections: least,
  maxSelections: most,
}: {
  minSelections?: number;
  maxSelections?: number;
}): string | undefined {
  if (least && most !== undefined) return least === most ? `Choose ${least}.` : `Choose ${least} to ${most}.`;
  if (least) return `Choose at least ${least}.`;
  return most === undefined ? undefined : `Choose up to ${most}.`;
}

/** HTML drops a line break that comes straight after the tag, so one is put there to be dropped. */
export function textAreaContent(text = ""): string {
  return text.startsWith("\n") ? `\n${text}` : text;
}

/** A text area that its own script turns into an editor. The text area still holds the answer. */
export async function EditorHost(props: {
  editor: Editor;
  id: string;
  options?: unknown;
  children?: Child;
}): Promise<JSX.Element> {
  const { editor, id, options = {}, children } = props;
  const { url } = await editorScript(editor);
  return (
    <div id={`${id}-widget`} class={`editor ${editor}`} data-widget={url} data-options={JSON.stringify(options)}>
      {children}
    </div>
  );
}
