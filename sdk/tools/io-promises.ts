import type { ButtonTheme } from "./parts/links.ts";
import type { Validator } from "./prompt.ts";

// The public types of `IOCall`: each offers only what may be chained to its kind of call.

export type ChoiceButton = string | { label: string; value: unknown; theme?: ButtonTheme | "default" };

type ChoiceOf<Button> = Button extends { value: infer Chosen } ? Chosen : Button;

export type IOPromise<Answer> = Pick<Promise<Answer>, "then" | "catch" | "finally">;

export interface ExclusiveIOPromise<Answer> extends IOPromise<Answer> {
  validate(check: Validator<Answer>): this;
}

export interface WithChoicesIOPromise<Chosen, Answer>
  extends ExclusiveIOPromise<{ choice: Chosen; returnValue: Answer }> {}

export interface InputWithChoicesIOPromise<Chosen, Answer> extends WithChoicesIOPromise<Chosen, Answer> {
  optional(isOptional: false): InputWithChoicesIOPromise<Chosen, Answer>;
  optional(isOptional?: boolean): InputWithChoicesIOPromise<Chosen, Answer | undefined>;
}

export interface MultipleableWithChoicesIOPromise<Chosen, Answer> extends InputWithChoicesIOPromise<Chosen, Answer> {
  multiple(options?: { defaultValue?: readonly Answer[] | null }): InputWithChoicesIOPromise<Chosen, Answer[]>;
}

export interface DisplayIOPromise extends IOPromise<null> {
  withChoices<const Button extends ChoiceButton>(
    choices: readonly Button[],
  ): WithChoicesIOPromise<ChoiceOf<Button>, null>;
}

export interface InputIOPromise<Answer> extends ExclusiveIOPromise<Answer> {
  optional(isOptional: false): InputIOPromise<Answer>;
  optional(isOptional?: boolean): InputIOPromise<Answer | undefined>;
  withChoices<const Button extends ChoiceButton>(
    choices: readonly Button[],
  ): InputWithChoicesIOPromise<ChoiceOf<Button>, Answer>;
}

export interface MultipleableIOPromise<Answer> extends InputIOPromise<Answer> {
  multiple(options?: { defaultValue?: readonly Answer[] | null }): InputIOPromise<Answer[]>;
  withChoices<const Button extends ChoiceButton>(
    choices: readonly Button[],
  ): MultipleableWithChoicesIOPromise<ChoiceOf<Button>, Answer>;
}

export interface GroupIOPromise<Answers> extends ExclusiveIOPromise<Answers> {
  withChoices<const Button extends ChoiceButton>(
    choices: readonly Button[],
  ): WithChoicesIOPromise<ChoiceOf<Button>, Answers>;
}

/** An input or a display, but not a confirmation. */
export type GroupItem = IOPromise<unknown> & { withChoices: unknown };

export type AnswersOf<Items> = { -readonly [Key in keyof Items]: Awaited<Items[Key]> };
