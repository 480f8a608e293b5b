import { limits } from "../../../../core/limits/index.ts";
import type { Input } from "../../../../core/view/inputs.ts";
import type { FormNode } from "../../../../core/view/nodes.ts";
import { chunks } from "../draw/buttons.ts";
import { inputTypeOf } from "../inputs/index.ts";
import type { Way } from "../inputs/parts.ts";
import type { Draft, DraftField, FormRef } from "../model.ts";

/** An input with what has been answered so far, which is also its `input.value`. */
export interface Field extends DraftField {
  input: Input;
  way: Way;
}

/** One modal, or one input that is answered on the message. */
export interface Step {
  way: "modal" | "message";
  fields: Field[];
}

/** A form with a draft laid over it: what has been answered, and what is to be asked next. */
export class Filling {
  readonly node: FormNode;
  readonly draft: Draft | undefined;
  readonly ref: FormRef;
  readonly fields: Field[];
  readonly steps: Step[];
  /** The first that is not done. None when the form is ready to send, or needs a browser. */
  readonly step: Step | undefined;
  /** It cannot be sent without an answer that Discord has no input for. */
  readonly needsBrowser: boolean;

  /** A draft of another form is ignored. */
  constructor(node: FormNode, draft: Draft | undefined) {
    this.node = node;
    this.draft = draft?.form.id === node.id ? draft : undefined;
    this.ref = this.draft?.form ?? { id: node.id, hidden: node.hidden };
    const inputs = node.children.filter((child) => child.type === "input");
    this.fields = inputs.map((input) => this.#fieldOf(input, inputs.length === 1));

    const byWay = (way: Way): Field[] => this.fields.filter((field) => field.way === way);
    this.steps = [
      ...chunks(byWay("modal"), limits.discord.rowItems).map((fields): Step => ({ way: "modal", fields })),
      ...byWay("message").map((field): Step => ({ way: "message", fields: [field] })),
    ];
    this.needsBrowser = byWay("browser").some(({ input, values, error }) => error || (input.required && !values[0]));
    this.step = this.needsBrowser ? undefined : this.steps.find(({ fields }) => fields.some(({ isDone }) => !isDone));
  }

  get position(): string {
    return `Step ${this.step ? this.steps.indexOf(this.step) + 1 : this.steps.length} of ${this.steps.length}`;
  }

  /** The command that sends the form as soon as its last step is done, if that needs no further choice. */
  get command(): string | undefined {
    const [only, ...others] = this.node.submit;
    return this.draft?.command ?? (others.length === 0 && !only?.confirm ? only?.command : undefined);
  }

  answerText({ input, files = [], picked = [] }: Field): string {
    if (files.length > 0) return files.map(({ name }) => name).join(", ");
    if (picked.length > 0) return picked.map(({ label }) => label).join(", ");
    return inputTypeOf(input).describe?.(input) ?? input.value.join(", ");
  }

  /** The draft, with these fields in place of those that have their names. */
  with(changed: DraftField[]): Draft {
    const kept = this.draft?.fields.filter(({ name }) => !changed.some((field) => field.name === name)) ?? [];
    return { ...this.draft, form: this.ref, fields: [...kept, ...changed] };
  }

  #fieldOf(drawn: Input, isAlone: boolean): Field {
    const { name, value, error } = drawn;
    const kept = this.draft?.fields.find((field) => field.name === name);
    const field = kept ?? { name, values: value, error, isDone: false };
    const input = { ...drawn, value: field.values };
    return { ...field, input, way: input.disabled ? "none" : inputTypeOf(input).way(input, { isAlone }) };
  }
}

/** A field as it is stored. */
export function draftField({ input: _input, way: _way, ...field }: Field): DraftField {
  return field;
}
