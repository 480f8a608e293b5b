import { QuireError } from "../../errors.ts";
import { keepSent } from "../../files/index.ts";
import type { Json } from "../../json.ts";
import { idsIn } from "../../records/json.ts";
import type { Input } from "../../view/inputs.ts";
import type { FormNode } from "../../view/nodes.ts";
import type { Outcome, Submission } from "../../view/source.ts";
import type { BlockActions } from "../actions/index.ts";
import { type Block, headingOf, noRecord, type PlannedBlock, type RefusedForm } from "../block.ts";
import { type Command, encodeCommand, noSuchCommand } from "../command.ts";
import { displayOf } from "../display/display.ts";
import { type Field, hasType, isSecret, patchOf } from "../sources/fields.ts";
import { type Found, outOfReach, readOne } from "../sources/read.ts";
import type { Visit } from "../visit.ts";
import { type Answer, fingerprint, isLocked, readAnswer, sentenceAbout, startingTexts } from "./answers.ts";
import type { FormField } from "./fields.ts";
import { inputTypeOf } from "./inputs/index.ts";
import { searchPicker } from "./inputs/reference.ts";

// Hidden values. No field's name starts with a dot.
const VERSION = ".version";
const SEEN = ".seen";

const CONFLICT =
  "Someone else changed this record while you were editing it, so nothing was saved. " +
  "The form now has their changes and yours. Check it, and save again.";

/** A form that edits its block's one record when there is one, and otherwise starts empty. */
export class Form implements PlannedBlock {
  readonly #block: Block<unknown>;
  readonly #fields: FormField[];
  readonly #actions: BlockActions;

  constructor(block: Block<unknown>, fields: FormField[], actions: BlockActions) {
    this.#block = block;
    this.#fields = fields;
    this.#actions = actions;
  }

  async resolve(visit: Visit): ReturnType<PlannedBlock["resolve"]> {
    const found = await this.#find(visit);
    const canCreate = this.#actions.at("submit").some(({ type }) => type === "create-record");
    if (this.#block.isSingle && !found && !canCreate) return noRecord(this.#block);
    const answers = this.#fields.map((field) => ({ field, texts: startingTexts({ visit, field, found }) }));
    return this.#draw(visit, found, answers);
  }

  async perform(visit: Visit, command: Command, submission: Submission): Promise<Outcome | RefusedForm> {
    const action = this.#actions.admit(visit, command);
    if (action.place !== "submit") return this.#actions.perform(visit, command);
    const isNew = action.type === "create-record" || !this.#block.isSingle;
    const found = isNew ? undefined : await this.#find(visit);
    if (!isNew && (!found || found.record.id !== command.record)) throw outOfReach();

    const answers = await this.#read(visit, found, submission);
    const version = submission.values[VERSION]?.[0];
    if (found && version !== undefined && version !== String(found.record.version)) {
      return this.#refuseConflict(visit, found, answers, submission);
    }
    if (answers.some(({ error }) => error)) return this.#refuse(visit, found, answers, "Check the marked fields.");

    try {
      const written = answers.flatMap(({ field, value }): [Field, Json][] =>
        value === undefined ? [] : [[field, value]],
      );
      await keepSent(
        visit.scope,
        written.flatMap(([field, value]) => (hasType(field, "file") ? idsIn(value) : [])),
      );
      const outcome = await action.run({ record: found?.record, input: patchOf(written, found?.record.data) });
      return outcome.status === "done" ? outcome : await this.#refuse(visit, found, answers, outcome.message);
    } catch (error) {
      if (!(error instanceof QuireError) || error.status >= 500 || error.status === 401) throw error;
      // Someone wrote between the read above and this write. Reading again finds what they changed.
      const lostRace = error.code === "VERSION_CONFLICT" && version !== undefined;
      return lostRace ? this.perform(visit, command, submission) : this.#refuseFailure(visit, found, answers, error);
    }
  }

  async lookup(visit: Visit, name: string, query: string): ReturnType<typeof searchPicker> {
    const field = this.#fields.find((one) => one.name === name && one.picker && !one.readOnly && !one.options);
    if (!field) throw noSuchCommand();
    return searchPicker({ visit, field }, query);
  }

  async #find(visit: Visit): Promise<Found | undefined> {
    const { source, isSingle } = this.#block;
    return source && isSingle ? readOne(visit, source, { showing: this.#fields }) : undefined;
  }

  #read(visit: Visit, found: Found | undefined, submission: Submission): Promise<Answer[]> {
    const seen = seenIn(submission);
    return Promise.all(
      this.#fields.map((field, index) => readAnswer({ visit, field, found }, submission, seen[index])),
    );
  }

  /** Where both changed a field, the input keeps the reader's value and says what the other person saved. */
  async #refuseConflict(visit: Visit, found: Found, answers: Answer[], submission: Submission): Promise<RefusedForm> {
    const seen = seenIn(submission);
    const display = await displayOf(visit, this.#fields, { records: [found.record], titles: found.titles });
    const merged = answers.map((answer, index) => {
      const { field, texts } = answer;
      const theirs = fingerprint(startingTexts({ visit, field, found }));
      if (theirs === seen[index] || theirs === fingerprint(texts) || isSecret(field)) return answer;
      const saved = display.text(found.record, field);
      const change = saved ? `changed this to "${saved}"` : "cleared this";
      return { ...answer, error: `Someone else ${change}. Saving again replaces that with yours.` };
    });
    return { ...(await this.#refuse(visit, found, merged, CONFLICT)), code: "VERSION_CONFLICT" };
  }

  /** Puts each of the collection's objections beside its field, when the form has that field. */
  async #refuseFailure(
    visit: Visit,
    found: Found | undefined,
    answers: Answer[],
    error: QuireError,
  ): Promise<RefusedForm> {
    const marked = answers.map((answer) => {
      const detail = error.details?.find(({ field }) =>
        `${field}.`.replace("[", ".").startsWith(`${answer.field.path}.`),
      );
      return detail ? { ...answer, error: sentenceAbout(answer.field, detail.message) } : answer;
    });
    const isAllMarked = marked.filter((answer) => answer.error).length === error.details?.length;
    const refused = await this.#refuse(visit, found, marked, isAllMarked ? "Check the marked fields." : error.message);
    return { ...refused, code: error.code };
  }

  async #refuse(visit: Visit, found: Found | undefined, answers: Answer[], message: string): Promise<RefusedForm> {
    return { status: "refused", message, node: { ...(await this.#draw(visit, found, answers)), error: message } };
  }

  async #draw(visit: Visit, found: Found | undefined, answers: Answer[]): Promise<FormNode> {
    const unfit = found ? "create-record" : "update-record";
    const submits = this.#actions.at("submit").filter(({ type }) => type !== unfit);
    const seen = this.#fields.map((field) => fingerprint(startingTexts({ visit, field, found })));
    return {
      ...headingOf(this.#block),
      type: "form",
      children: await Promise.all(answers.map((answer) => this.#inputOf(visit, found, answer))),
      hidden: found && { [VERSION]: String(found.record.version), [SEEN]: seen.join(".") },
      submit: this.#actions.offer(visit, submits, found?.record).filter((action) => action.type === "command"),
      actions: this.#actions.buttons(visit, found?.record),
    };
  }

  async #inputOf(visit: Visit, found: Found | undefined, { field, texts, error }: Answer): Promise<Input> {
    const slot = { visit, field, found };
    const { name, label, help, placeholder, required } = field;
    const base = {
      type: "input",
      name,
      label,
      help,
      placeholder,
      required,
      disabled: isLocked(slot),
      value: texts,
      error,
    } as const;
    const input = await inputTypeOf(field).describe(base, slot);
    const isPicker = input.input === "select" && input.searchable && !input.disabled;
    return isPicker ? { ...input, lookup: encodeCommand({ block: this.#block.id, name }) } : input;
  }
}

function seenIn({ values }: Submission): string[] {
  return values[SEEN]?.[0]?.split(".") ?? [];
}
