// How a draft takes in answers and refusals, and what it sends. Nothing here reads or writes.
import type { FormNode } from "../../../../core/view/nodes.ts";
import { inputTypeOf } from "../inputs/index.ts";
import type { Draft, DraftField, Given, IntentOf } from "../model.ts";
import { token } from "../text/escape.ts";
import { draftField, type Field, Filling } from "./filling.ts";

function named({ fields }: Filling, names: string[]): Field[] {
  return fields.filter(({ name }) => names.includes(name));
}

export function withAnswers(filling: Filling, intent: IntentOf<"fill">, given: Given): Draft {
  const answered = named(filling, intent.names).map((field): DraftField => {
    const done = { ...draftField(field), error: undefined, isDone: true };
    if (intent.given) return { ...done, values: intent.given, picked: undefined };
    const sent = given.fields?.get(token(field.name));
    if (!sent) return done;
    const values = inputTypeOf(field.input).read?.(sent.values, field.input) ?? sent.values;
    return { ...done, values, files: sent.files.length > 0 ? sent.files : field.files };
  });
  return { ...filling.with(answered), command: intent.command ?? filling.draft?.command, search: undefined };
}

/** A select holds one page of options, so what was picked on other pages stays. */
export function withPicks(filling: Filling, { name, offered, isMany }: IntentOf<"pick">, { picks = [] }: Given): Draft {
  const chosen = offered.filter(({ value }) => picks.includes(token(value)));
  const isElsewhere = (value: string): boolean => isMany && !offered.some((option) => option.value === value);
  const answered = named(filling, [name]).map(({ values, picked = [] }) => {
    const all = [...values.filter(isElsewhere), ...chosen.map(({ value }) => value)];
    const known = [...picked.filter(({ value }) => isElsewhere(value)), ...chosen];
    return { name, values: all, picked: known.length === all.length ? known : undefined, isDone: !isMany };
  });
  return { ...filling.with(answered), ...(!isMany && { search: undefined }) };
}

export function reopened(filling: Filling, names: string[]): Draft {
  const fields = named(filling, names).map((field) => ({ ...draftField(field), isDone: false }));
  return { ...filling.with(fields), search: undefined };
}

/** Keeps all that was typed, and asks again for the steps that have an error: all of them, if none has. */
export function afterRefusal(sent: Filling, refused: FormNode | undefined): Draft {
  const answered = refused ? new Filling(refused, undefined) : sent;
  const hasErrors = answered.fields.some(({ error }) => error);
  const fields = answered.fields.map(({ name, values, error }): DraftField => {
    const before = sent.fields.find((field) => field.name === name);
    const isSame = JSON.stringify(before?.values) === JSON.stringify(values);
    // A file that the source has taken is among the values now.
    const kept = isSame ? { picked: before?.picked, files: error ? undefined : before?.files } : {};
    return { name, values, error, ...kept, isDone: hasErrors && !error };
  });
  return { form: answered.ref, fields, command: sent.draft?.command };
}

export function valuesOf({ fields, ref }: Filling): Record<string, string[]> {
  const hidden = Object.entries(ref.hidden ?? {}).map(([name, value]) => [name, [value]]);
  return Object.fromEntries([...fields.map(({ name, values }) => [name, values]), ...hidden]);
}
