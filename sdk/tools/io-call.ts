import * as z from "zod";
import { validate } from "../../core/validate.ts";
import type { Choice, Component } from "./component.ts";
import { currentHandler } from "./context.ts";
import { IntervalError } from "./errors.ts";
import { themeSchema } from "./parts/links.ts";
import type { Element, Prompt, Validator } from "./prompt.ts";

const choiceSchema = z.object({
  label: z.string(),
  value: z.unknown(),
  theme: themeSchema.transform((theme) => (theme === "default" ? undefined : theme)),
});

const choicesSchema = z
  .array(
    z.preprocess((choice) => (typeof choice === "string" ? { label: choice, value: choice } : choice), choiceSchema),
  )
  .min(1);

/**
 * What every `io` method returns. Nothing is shown until it is awaited, and each await asks again.
 * A chained method gives a new call, and keeps all that came before it. io-types.ts has its public types.
 */
export class IOCall implements PromiseLike<unknown> {
  readonly prompt: Prompt;

  constructor(prompt: Prompt) {
    this.prompt = prompt;
  }

  static of(method: string, component: Component, label: unknown, options: unknown): IOCall {
    const element = { method, component, label: String(label ?? ""), options };
    return new IOCall({
      elements: [{ ...element, isOptional: false, isMultiple: false, validators: [] }],
      assemble: ([answer]) => answer,
      isGroup: false,
      validators: [],
      choiceValidators: [],
    });
  }

  static group(items: object, options: Pick<Prompt, "continueButton"> = {}): IOCall {
    const keys = Object.keys(items);
    const named = (answers: unknown[]): object => Object.fromEntries(keys.map((key, index) => [key, answers[index]]));
    return new IOCall({
      elements: Object.values(items).map(groupedElement),
      assemble: (answers) => (Array.isArray(items) ? answers : named(answers)),
      isGroup: true,
      validators: [],
      continueButton: options.continueButton,
      choiceValidators: [],
    });
  }

  // biome-ignore lint/suspicious/noThenProperty: being awaited is what shows it.
  then<Answered = unknown, Failed = never>(
    onAnswer?: ((answer: unknown) => Answered | PromiseLike<Answered>) | null,
    onFailure?: ((reason: unknown) => Failed | PromiseLike<Failed>) | null,
  ): Promise<Answered | Failed> {
    return this.#ask().then(onAnswer, onFailure);
  }

  catch(onFailure: (reason: unknown) => unknown): Promise<unknown> {
    return this.#ask().catch(onFailure);
  }

  finally(onEnd: () => void): Promise<unknown> {
    return this.#ask().finally(onEnd);
  }

  optional(isOptional = true): IOCall {
    const { component, method, validators } = this.#element("optional");
    if (component.isExclusive) throw new IntervalError(`${method} cannot be optional.`);
    // An earlier validator was written for an answer, and not for the lack of one.
    const guard =
      (check: Validator): Validator =>
      (answer) =>
        answer === undefined ? undefined : check(answer);
    return this.#changed({ isOptional, validators: isOptional ? validators.map(guard) : validators });
  }

  multiple({ defaultValue }: { defaultValue?: unknown } = {}): IOCall {
    const { component, method, options, validators } = this.#element("multiple");
    if (!component.canBeMultiple) throw new IntervalError(`${method} cannot be multiple: only search and file can.`);
    return this.#changed({
      isMultiple: true,
      options: defaultValue ? { ...Object(options), defaultValue } : options,
      validators: validators.map(forEachItem),
    });
  }

  validate(check: Validator): IOCall {
    const { prompt } = this;
    if (prompt.choices) return new IOCall({ ...prompt, choiceValidators: [...prompt.choiceValidators, check] });
    if (prompt.isGroup) return new IOCall({ ...prompt, validators: [...prompt.validators, check] });
    return this.#changed({ validators: [...this.#element("validate").validators, check] });
  }

  withChoices(choices: unknown): IOCall {
    const exclusive = this.prompt.elements.find(({ component }) => component.isExclusive);
    if (exclusive) throw new IntervalError(`${exclusive.method} has buttons of its own, so it takes no choices.`);
    return new IOCall({ ...this.prompt, choices: validate(choicesSchema, choices, "withChoices") as Choice[] });
  }

  async #ask(): Promise<unknown> {
    return currentHandler().ask(this.prompt);
  }

  #element(chained: string): Element {
    const [element] = this.prompt.elements;
    if (!element || this.prompt.isGroup) throw new IntervalError(`Call ${chained}() on an input, not on its group.`);
    return element;
  }

  #changed(changes: Partial<Element>): IOCall {
    return new IOCall({
      ...this.prompt,
      elements: this.prompt.elements.map((element) => ({ ...element, ...changes })),
    });
  }
}

function forEachItem(check: Validator): Validator {
  return async (items) => {
    for (const item of Array.isArray(items) ? items : []) {
      const message = await check(item);
      if (message) return message;
    }
    return undefined;
  };
}

function groupedElement(item: unknown): Element {
  const prompt = item instanceof IOCall ? item.prompt : undefined;
  const element = prompt?.elements[0];
  if (!element || prompt.isGroup) throw new IntervalError("io.group takes inputs and displays that are not awaited.");
  if (element.component.isExclusive) throw new IntervalError(`${element.method} cannot be in a group.`);
  if (prompt.choices) throw new IntervalError("Call withChoices() on the group, not on one of its items.");
  return element;
}
