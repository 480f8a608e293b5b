import { humanize } from "../../../core/pages/sources/fields.ts";
import type { Target } from "../../../core/view/actions.ts";
import type { Option } from "../../../core/view/inputs.ts";
import type { CodeNode, FieldsNode, NoticeNode } from "../../../core/view/nodes.ts";
import type { Tone, Value } from "../../../core/view/values.ts";

const EMPTY: Value = { type: "empty" };

type Maybe<Given> = Given | null | undefined;

export function text(value: Maybe<string>): Value {
  return value ? { type: "text", text: value } : EMPTY;
}

export function code(value: Maybe<string>): Value {
  return value ? { type: "text", text: value, style: "code" } : EMPTY;
}

export function number(value: Maybe<number>): Value {
  return typeof value === "number" ? { type: "number", value } : EMPTY;
}

export function time(iso: Maybe<string>): Value {
  return iso ? { type: "datetime", iso } : EMPTY;
}

export function badge(label: string, tone: Tone = "gray"): Value {
  return { type: "badge", text: label, tone };
}

export function badges(labels: readonly string[]): Value {
  return labels.length > 0 ? { type: "list", items: labels.map((label) => badge(label)) } : EMPTY;
}

export function linked(label: string, to: Target): Value {
  return { type: "link", label: text(label), to };
}

export function optionsOf(values: readonly string[]): Option[] {
  return values.map((value) => ({ value, label: humanize(value) }));
}

export function labelled(labels: Record<string, string>): Option[] {
  return Object.entries(labels).map(([value, label]) => ({ value, label }));
}

/** The values that are not empty, by label. */
export function facts(id: string, values: Record<string, Value>): FieldsNode {
  const fields = Object.entries(values).map(([label, value]) => ({ label, value }));
  return { type: "fields", id, fields: fields.filter(({ value }) => value.type !== "empty") };
}

export function notice(id: string, level: NoticeNode["level"], message: string): NoticeNode {
  return { type: "notice", id, level, message };
}

export function jsonListing(id: string, title: string, value: unknown): CodeNode {
  return { type: "code", id, title, language: "JSON", code: JSON.stringify(value, null, 2) };
}

/** Text that wraps, where a cell would otherwise cut it short. */
export function lines(texts: readonly string[]): Value {
  return texts.length > 0 ? { type: "text", text: texts.join("\n"), style: "multiline" } : EMPTY;
}
