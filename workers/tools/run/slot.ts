import { limits } from "../../../core/limits/index.ts";
import type { Input } from "../../../core/view/inputs.ts";
import type { ViewNode } from "../../../core/view/nodes.ts";
import type { Submission } from "../../../core/view/source.ts";
import type { LabelledValue } from "../../../core/view/values.ts";
import { type Choice, type Place, Refusal } from "../../../sdk/tools/component.ts";
import type { Question } from "../../../sdk/tools/prompt.ts";
import { HIDDEN } from "./secrets.ts";

/** One input of a step, with what has been typed into it so far. */
export class Slot {
  readonly id: string;
  readonly question: Question;
  typed: string[];
  error: string | undefined;
  answer: unknown;

  constructor(id: string, question: Question) {
    this.id = id;
    this.question = question;
    this.typed = question.field.initial;
  }

  async draw(place: Place): Promise<Input | ViewNode[]> {
    const { field, label, help, placeholder, disabled, isOptional } = this.question;
    const required = !isOptional && !disabled && !field.readsEmpty;
    const value = field.isSecret ? [] : this.typed;
    const base = { name: this.id, label, help, placeholder, disabled, required, value, error: this.error };
    return field.draw({ type: "input", ...base }, place);
  }

  /** Sets either `answer` or `error`. */
  async read(submission: Submission, place: Place, pressed: Choice): Promise<void> {
    const { field, disabled, isOptional } = this.question;
    this.error = undefined;
    this.answer = undefined;
    try {
      // A disabled input keeps its default, whatever is sent for it.
      if (!disabled) await this.#take(submission, place);
      if (this.typed.length > 0 || field.readsEmpty) this.answer = await field.read(this.typed, place, pressed);
      else if (!isOptional && !disabled) throw new Refusal("This is required.");
    } catch (error) {
      if (!(error instanceof Refusal)) throw error;
      this.error = error.message;
    }
  }

  get shown(): LabelledValue {
    const { field, label } = this.question;
    if (this.answer === undefined) return { label, value: { type: "empty" } };
    const isHidden = field.isSecret && typeof this.answer === "string";
    return { label, value: isHidden ? { type: "text", text: HIDDEN } : field.show(this.answer) };
  }

  async #take({ values, uploads }: Submission, place: Place): Promise<void> {
    const { field, isMultiple } = this.question;
    const given = (values[this.id] ?? []).filter((text) => text.trim() !== "");
    const { answerLength, filesPerInput } = limits.tools;
    if (given.some((text) => text.length > answerLength))
      throw new Refusal(`Enter at most ${answerLength} characters.`);
    this.typed = given;

    const files = uploads?.[this.id] ?? [];
    if (!field.receive || files.length === 0) return;
    const most = isMultiple ? filesPerInput : 1;
    if (files.length > most) throw new Refusal(most === 1 ? "Choose one file." : `Choose at most ${most} files.`);
    if (!isMultiple) this.typed = [];
    for (const file of files) {
      // It comes from the caller's side of an RPC, where every call gives a promise.
      const content = await file.stream();
      this.typed.push(await field.receive({ ...file, stream: () => content }, place));
    }
  }
}
