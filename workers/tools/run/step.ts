import { limits } from "../../../core/limits/index.ts";
import { cut } from "../../../core/text.ts";
import type { Params } from "../../../core/view/actions.ts";
import { formatValue } from "../../../core/view/format.ts";
import type { FormNode, ViewNode } from "../../../core/view/nodes.ts";
import type { Submission } from "../../../core/view/source.ts";
import type { LabelledValue } from "../../../core/view/values.ts";
import type { Choice, Place } from "../../../sdk/tools/component.ts";
import { type Prompt, prepare, type Validator } from "../../../sdk/tools/prompt.ts";
import { answerNode } from "./answers.ts";
import { drawingFailed, Exhibit } from "./exhibit.ts";
import { answerCommand } from "./protocol.ts";
import type { Secrets } from "./secrets.ts";
import { Slot } from "./slot.ts";
import type { StoredStep } from "./transcript.ts";

export type Locate = (id: string, params?: Params) => Place;

const HISTORY_READER = { locale: "en-US", timeZone: "UTC" };

async function firstComplaint(validators: readonly Validator[], answer: unknown): Promise<string | undefined> {
  for (const check of validators) {
    const message = await check(answer);
    if (typeof message === "string" && message !== "") return message;
  }
  return undefined;
}

/** What one `await io…` shows and asks. */
export class Step {
  readonly index: number;
  readonly slots: readonly Slot[];
  readonly exhibits: readonly Exhibit[];
  readonly buttons: readonly Choice[];
  /** What is wrong with the answer as a whole. */
  error: string | undefined;
  readonly #prompt: Prompt;
  readonly #parts: readonly (Slot | Exhibit)[];
  readonly #locate: Locate;
  #pressed: Choice | undefined;

  constructor(index: number, prompt: Prompt, locate: Locate) {
    this.index = index;
    this.#prompt = prompt;
    this.#locate = locate;
    this.#parts = prompt.elements.map(prepare).map((part, position) => {
      const id = `io${index}-${position}`;
      return "display" in part ? new Exhibit(id, part.display) : new Slot(id, part);
    });
    this.slots = this.#parts.filter((part) => part instanceof Slot);
    this.exhibits = this.#parts.filter((part) => part instanceof Exhibit);
    const { label = "Continue", theme } = prompt.continueButton ?? {};
    this.buttons = prompt.choices ?? this.slots[0]?.question.field.buttons ?? [{ label, theme, value: undefined }];
  }

  /** Draws everything once, so that a fault in the app's code reaches the handler. Says whether anyone must answer. */
  async open(): Promise<boolean> {
    await Promise.all(this.exhibits.map((exhibit) => exhibit.drawFirst(this.#locate(exhibit.id))));
    for (const slot of this.slots) {
      slot.answer = await slot.question.field.open?.(this.#locate(slot.id));
      await slot.draw(this.#locate(slot.id));
    }
    return this.#prompt.choices !== undefined || this.slots.some((slot) => slot.answer === undefined);
  }

  async form(params: Params): Promise<FormNode> {
    const draw = (part: Slot | Exhibit): Promise<FormNode["children"][number] | ViewNode[]> =>
      part.draw(this.#locate(part.id, params)).catch((error: unknown) => drawingFailed(part.id, error));
    return {
      type: "form",
      id: `step${this.index}`,
      children: (await Promise.all(this.#parts.map(draw))).flat(),
      submit: this.buttons.map(({ label, theme }, button) => ({
        type: "command",
        label,
        style: theme ?? (button === 0 ? "primary" : "secondary"),
        command: answerCommand(this.index, button),
      })),
      error: this.error,
    };
  }

  /** A client that names no button gets the open step's first. An earlier step's answers must not press it. */
  isMisaddressed({ values, uploads }: Submission): boolean {
    const names = Object.keys({ ...values, ...uploads });
    return names.some((name) => /^io\d+-\d+$/.test(name) && !name.startsWith(`io${this.index}-`));
  }

  async read(submission: Submission, pressed: Choice): Promise<void> {
    this.error = undefined;
    this.#pressed = pressed;
    for (const slot of this.slots) await slot.read(submission, this.#locate(slot.id), pressed);
  }

  /** Runs the app's validators: the fields' own, and then, if all of those pass, the step's. */
  async isAcceptable(): Promise<boolean> {
    for (const slot of this.slots) slot.error ??= await firstComplaint(slot.question.validators, slot.answer);
    if (this.slots.some((slot) => slot.error !== undefined)) return false;
    this.error = await firstComplaint(this.#prompt.validators, this.#returnValue);
    this.error ??= await firstComplaint(this.#prompt.choiceValidators, this.value);
    return this.error === undefined;
  }

  /** What the handler's `await` gives. */
  get value(): unknown {
    const returnValue = this.#returnValue;
    return this.#prompt.choices ? { choice: this.#pressed?.value, returnValue } : returnValue;
  }

  /** The step as later screens and the history show it. */
  record(secrets: Secrets): StoredStep {
    const nodes: ViewNode[] = [];
    const answers: LabelledValue[] = [];
    const addAnswer = (id: string, answer: LabelledValue): void => {
      answers.push(answer);
      nodes.push(answerNode(id, answer));
    };
    for (const part of this.#parts) {
      if (part instanceof Slot) addAnswer(part.id, part.shown);
      else nodes.push(...part.firstDrawn);
    }
    if (this.#prompt.choices && this.#pressed) {
      addAnswer(`io${this.index}`, { label: "Choice", value: { type: "text", text: this.#pressed.label } });
    }
    const brief = (text: string): string => cut(secrets.hide(text), limits.tools.historyTextLength);
    const told = answers.map(({ label, value }) => ({
      label: brief(label),
      value: brief(formatValue(value, HISTORY_READER)),
    }));
    return { nodes, answers: told };
  }

  get #returnValue(): unknown {
    return this.#prompt.assemble(this.#parts.map((part) => (part instanceof Slot ? part.answer : null)));
  }
}
