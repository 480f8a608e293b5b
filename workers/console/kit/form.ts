import { type ErrorDetail, QuireError } from "../../../core/errors.ts";
import type { JsonObject } from "../../../core/json.ts";
import { own } from "../../../core/json.ts";
import { fingerprint, sentenceAbout } from "../../../core/pages/forms/answers.ts";
import type { Input } from "../../../core/view/inputs.ts";
import type { FormNode, ViewNode } from "../../../core/view/nodes.ts";
import type { Submission } from "../../../core/view/source.ts";
import { isSentOnlyWhenSet, type Settings, type Values } from "../settings/setting.ts";
import { type Button, button, type Done, type Ui } from "./ui.ts";

// Hidden values. No setting's name starts with a dot.
const FORM = ".form";
const BASIS = ".basis";

const CONFLICT =
  "Someone else changed this while you were editing it, so nothing was saved. Saving again replaces their change.";

export interface Submit extends Omit<Button, "run" | "of"> {
  run(value: JsonObject, submission: Submission): Promise<Done>;
}

export interface Form extends Pick<FormNode, "id" | "title" | "description" | "live"> {
  settings: Settings;
  submit: Submit[];
  /** Shown under the inputs. */
  notes?: ViewNode[];
  /** What is being edited, or its version. Sending the form is refused if that has changed. */
  basis?: object | string | number;
  /** The input to blame when something of that name exists already. */
  uniqueName?: string;
}

/** What this form holds, if it is the one that is being drawn again. */
export function typedIn({ typed }: Ui, id: string): Values | undefined {
  return typed?.[FORM]?.[0] === id ? typed : undefined;
}

/** What this form's settings come to just now. `undefined` while they are untouched, or cannot be read. */
export function typedValue(ui: Ui, id: string, settings: Settings): JsonObject | undefined {
  const typed = typedIn(ui, id);
  try {
    return typed && settings.read(typed);
  } catch (error) {
    if (error instanceof QuireError) return undefined;
    throw error;
  }
}

export function form(ui: Ui, { settings, submit, notes = [], basis = "", uniqueName, ...shown }: Form): FormNode {
  const present = typeof basis === "object" ? fingerprint([JSON.stringify(basis)]) : String(basis);
  const typed = typedIn(ui, shown.id);
  const inputs = settings.inputs.map((input) => (typed ? withTyped(input, typed) : input));
  const marked = typed && ui.refusal ? withRefusal(inputs, ui.refusal, uniqueName) : { inputs };
  const isWarned = ui.refusal?.code === "VERSION_CONFLICT";

  function send({ run }: Submit, submission: Submission): Promise<Done> {
    const sentBasis = submission.values[BASIS]?.[0] ?? present;
    if (sentBasis !== present) throw new QuireError("VERSION_CONFLICT", CONFLICT);
    return run(settings.read(submission.values), submission);
  }
  return {
    ...shown,
    type: "form",
    children: [...marked.inputs, ...notes],
    error: marked.error,
    hidden: { [FORM]: shown.id, [BASIS]: (isWarned ? undefined : typed?.[BASIS]?.[0]) ?? present },
    submit: submit.map((one) => button(ui, { ...one, of: shown.id, run: (submission) => send(one, submission) })),
  };
}

function withTyped(input: Input, typed: Values): Input {
  return { ...input, value: own(typed, input.name) ?? (isSentOnlyWhenSet(input) ? [] : input.value) };
}

function isWithin(path: string, outer: string): boolean {
  return path === outer || path.startsWith(`${outer}.`) || path.startsWith(`${outer}[`);
}

/** The innermost input that holds the wrong value, or else the first of those that make it up. */
function blamed(inputs: Input[], { field }: ErrorDetail): Input | undefined {
  const holders = inputs.filter(({ name }) => isWithin(field, name));
  const [innermost] = holders.toSorted((left, right) => right.name.length - left.name.length);
  return innermost ?? inputs.find(({ name }) => isWithin(name, field));
}

function withRefusal(inputs: Input[], refusal: QuireError, uniqueName?: string): { inputs: Input[]; error?: string } {
  const isTaken = refusal.code === "CONFLICT" && uniqueName !== undefined;
  const details = isTaken ? [{ field: uniqueName, message: refusal.message }] : (refusal.details ?? []);
  const isAllMarked = details.length > 0 && details.every((detail) => !detail.row && blamed(inputs, detail));
  const marked = inputs.map((input) => {
    const detail = details.find((one) => !one.row && blamed(inputs, one) === input);
    return detail ? { ...input, error: sentenceAbout(input, detail.message) } : input;
  });
  return { inputs: marked, error: isAllMarked ? "Check the marked fields." : refusal.message };
}
