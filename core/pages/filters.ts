import * as z from "zod";
import { limits } from "../limits/index.ts";
import type { Option } from "../view/inputs.ts";
import type { Filter } from "../view/nodes.ts";
import { fieldEntrySchema } from "./definition/data-source.ts";
import { labelOf } from "./display/value.ts";
import type { ParamNames } from "./params.ts";
import { type Field, hasType, isMany } from "./sources/fields.ts";
import { allOf, equals } from "./sources/reach.ts";
import { readGroups } from "./sources/read.ts";
import type { Source, Where } from "./sources/source.ts";
import { addDays, instantOf, isDay } from "./time.ts";
import type { Visit } from "./visit.ts";

const scalarSchema = z.union([z.string(), z.number(), z.boolean()]);

export const optionSchema = z
  .union([scalarSchema, z.object({ value: scalarSchema, label: z.string().optional() })])
  .transform((option): Option => {
    const { value, label } = typeof option === "object" ? option : { value: option, label: undefined };
    return { value: String(value), label: label ?? String(value) };
  });

export const filterEntrySchema = fieldEntrySchema({
  type: z
    .enum(["select", "dropdown", "text", "date-range", "dateRange", "date", "number-range"])
    .optional()
    .describe("The kind of control. It follows from the field's type unless given."),
  options: z.array(optionSchema).optional().describe("A dropdown's choices. The field's own values unless given."),
});

export const FILTERABLE = ["string", "number", "boolean", "date", "datetime", "array", "reference"] as const;

export type FilterEntry = z.output<typeof filterEntrySchema>;

/** A control that narrows records by one field. A range has two params, its start and its end. */
export interface PlannedFilter {
  kind: "select" | "text" | "date" | "number";
  field: Field;
  label: string;
  params: string[];
  /** Absent when they are whatever values the records have. */
  options?: Option[];
  /** The source that it was planned for. */
  source: Source;
}

export function planFilter(source: Source, field: Field, entry: FilterEntry, names: ParamNames): PlannedFilter {
  const kind = kindOf(field, entry);
  const wanted = { date: ["from", "to"], number: [`${field.name}-min`, `${field.name}-max`] };
  const params = (kind === "date" || kind === "number" ? wanted[kind] : [field.name]).map((name) => names.claim(name));
  return { kind, field, source, params, label: entry.label ?? field.label, options: entry.options ?? choicesOf(field) };
}

function kindOf(field: Field, { type, options }: FilterEntry): PlannedFilter["kind"] {
  if (hasType(field, "date", "datetime")) return "date";
  if (options || type === "select" || type === "dropdown") return "select";
  if (hasType(field, "number")) return choicesOf(field) && !type ? "select" : "number";
  if (type === "text") return !field.property || hasType(field, "string") ? "text" : "select";
  if (field.property || !type) return "select";
  return type === "number-range" ? "number" : "date";
}

/** Every value that a field can hold, where its property says. */
export function choicesOf(field: Field): Option[] | undefined {
  const values = hasType(field, "boolean") ? [true, false] : (field.property?.enum ?? field.property?.items?.enum);
  return values?.map((value) => ({ value: String(value), label: labelOf(field, value, {}) }));
}

/** A page's filter acts on its own collection, and on any other that declares a field of the same name and type. */
export function fieldOn(source: Source, filter: PlannedFilter): Field | undefined {
  if (source.collection.id === filter.source.collection.id) return filter.field;
  const field = source.fields.find(filter.field.name);
  const [theirs, ours] = [field?.property, filter.field.property];
  return theirs && theirs.type === ours?.type && !theirs.isSecret ? field : undefined;
}

/** A value that makes no sense for its control counts as not given. */
export function chosenIn(visit: Visit, { kind, params, field }: PlannedFilter): string[] {
  return params.map((param) => {
    const text = visit.param(param).trim();
    if (kind === "date") return isDay(text) ? text : "";
    if (kind === "number" || hasType(field, "number")) return Number.isFinite(Number(text)) ? text : "";
    if (hasType(field, "boolean")) return text === "true" || text === "false" ? text : "";
    return text;
  });
}

export function conditionOf(visit: Visit, filter: PlannedFilter): Where | undefined {
  const { kind, field } = filter;
  const [first = "", second = ""] = chosenIn(visit, filter);
  if (first === "" && second === "") return undefined;
  if (kind === "date") return withinDays(visit, field, first, second);
  if (kind === "text") return { [field.path]: { contains: first } };
  if (kind === "select") return equals(field, first);
  return { [field.path]: { ...(first && { gte: Number(first) }), ...(second && { lte: Number(second) }) } };
}

/** From the start of one of the reader's days to the end of another. An empty end is open. */
export function withinDays(visit: Visit, field: Field, from: string, to: string): Where {
  const { timeZone } = visit.request;
  const startOf = (day: string): string => (hasType(field, "datetime") ? instantOf(`${day}T00:00`, timeZone) : day);
  return allOf(
    from ? { [field.path]: { gte: startOf(from) } } : undefined,
    to ? { [field.path]: { lt: startOf(addDays(to, 1)) } } : undefined,
  );
}

export async function controlsOf(visit: Visit, filter: PlannedFilter): Promise<Filter[]> {
  const { kind, label, params } = filter;
  const values = chosenIn(visit, filter);
  const controls = params.map((param, index) => ({ param, value: values[index] ?? "", label }));
  if (kind === "text" || (isMany(filter.field) && !filter.options)) {
    return controls.map((control) => ({ ...control, type: "text" }));
  }
  if (kind === "select") {
    const options = filter.options ?? (await commonValues(visit, filter));
    return controls.map((control) => ({ ...control, type: "select", options: including(options, control.value) }));
  }
  return controls.map((control, index) => ({ ...control, type: kind, label: `${label} ${index ? "to" : "from"}` }));
}

function including(options: Option[], chosen: string): Option[] {
  const isListed = chosen === "" || options.some(({ value }) => value === chosen);
  return isListed ? options : [...options, { value: chosen, label: chosen }];
}

/** Read from within the source's reach, so that a dropdown reveals no more than its rows would. */
async function commonValues(visit: Visit, { source, field }: PlannedFilter): Promise<Option[]> {
  const { groups, titles } = await readGroups(visit, source, { groupBy: [field.path] });
  return groups
    .filter(({ key: [value] }) => value !== null && value !== "")
    .sort((left, right) => (right.value ?? 0) - (left.value ?? 0))
    .slice(0, limits.pages.pickerOptions)
    .map(({ key: [value = null] }) => ({ value: String(value), label: labelOf(field, value, titles) }))
    .sort((left, right) => left.label.localeCompare(right.label));
}
