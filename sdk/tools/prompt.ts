import { QuireError } from "../../core/errors.ts";
import { validate } from "../../core/validate.ts";
import {
  type Choice,
  type Component,
  type Display,
  type Field,
  type MaybePromise,
  typedInputOptions,
} from "./component.ts";
import { IntervalError } from "./errors.ts";

/** Gives the message to show, or nothing when the answer will do. */
// biome-ignore lint/suspicious/noConfusingVoidType: a validator may end without a return statement.
export type Validator<Answer = unknown> = (answer: Answer) => MaybePromise<string | undefined | void>;

/** One `io` call, with what was chained to it. */
export interface Element {
  /** Such as `io.input.text`, for messages. */
  method: string;
  component: Component;
  label: string;
  options: unknown;
  isOptional: boolean;
  isMultiple: boolean;
  validators: readonly Validator[];
}

/** What one `await` asks for: one call, or a group of them. */
export interface Prompt {
  elements: readonly Element[];
  /** Makes the awaited value out of the elements' own. */
  assemble(answers: unknown[]): unknown;
  isGroup: boolean;
  /** A group's own, which see the assembled value. */
  validators: readonly Validator[];
  continueButton?: Partial<Pick<Choice, "label" | "theme">>;
  choices?: readonly Choice[];
  /** Those chained after `withChoices`, which see `{ choice, returnValue }`. */
  choiceValidators: readonly Validator[];
}

export interface Question extends Element {
  field: Field;
  help?: string;
  placeholder?: string;
  disabled?: boolean;
}

/** An element whose options have been checked, ready to be drawn. */
export type Part = Question | { display: Display };

export function prepare(element: Element): Part {
  const { method, component, label, isMultiple } = element;
  try {
    const options = validate(component.options, element.options ?? {}, "options");
    const made = component.create(options, { label, isMultiple });
    if (!("read" in made)) return { display: made };
    const { helpText, placeholder, disabled } = typedInputOptions.parse(options);
    return { ...element, field: made, help: helpText, placeholder, disabled };
  } catch (error) {
    throw error instanceof QuireError ? new IntervalError(`${method}("${label}"): ${error.message}`) : error;
  }
}
