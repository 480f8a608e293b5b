import type { ModalSubmitInteraction } from "../interactions/modal.ts";
import type { ModalJson } from "../wire/check-components.ts";
import { Part } from "../wire/protocol.ts";

const STYLES = { SHORT: 1, PARAGRAPH: 2 } as const;

export interface TemplateInput {
  customId: string;
  label: string;
  required?: boolean;
  style?: keyof typeof STYLES | number;
  minLength?: number;
  maxLength?: number;
  placeholder?: string;
  value?: string;
}

type InputValues<Inputs extends readonly TemplateInput[]> = Record<Inputs[number]["customId"], string>;

/** A modal of text inputs, with its handler. Export one by default from a file in `discord/modals/`. */
export class TemplateModal<const Inputs extends readonly TemplateInput[] = readonly TemplateInput[]> {
  readonly title: string;
  readonly customId: string;
  readonly #inputs: Inputs;
  readonly #handler: (interaction: ModalSubmitInteraction, values: InputValues<Inputs>) => unknown;

  constructor(
    title: string,
    customId: string,
    inputs: Inputs,
    handler: (interaction: ModalSubmitInteraction, values: InputValues<Inputs>) => unknown,
  ) {
    this.title = title;
    this.customId = customId;
    this.#inputs = inputs;
    this.#handler = handler;
  }

  /** What to give `showModal`, with each `{{name}}` filled in. */
  getModal(variables: Record<string, string | number> = {}): ModalJson {
    const fill = (text: string): string =>
      text.replace(/\{\{\s*([^{}\s]+)\s*\}\}/g, (mark, name: string) =>
        Object.hasOwn(variables, name) ? String(variables[name]) : mark,
      );
    const components = this.#inputs.map(({ style = STYLES.SHORT, ...input }) => ({
      type: Part.textInput,
      custom_id: input.customId,
      label: fill(input.label),
      style: typeof style === "number" ? style : STYLES[style],
      required: input.required,
      min_length: input.minLength,
      max_length: input.maxLength,
      placeholder: fill(input.placeholder ?? "") || undefined,
      value: fill(input.value ?? "") || undefined,
    }));
    const labelled = components.map(({ label, ...component }) => ({ type: Part.label, label, component }));
    return { custom_id: this.customId, title: fill(this.title), components: labelled };
  }

  /** @internal */
  submit(interaction: ModalSubmitInteraction): unknown {
    const { fields } = interaction.fields;
    const values = this.#inputs.map(({ customId }) => [customId, fields.get(customId)?.value ?? ""]);
    return this.#handler(interaction, Object.fromEntries(values));
  }
}
