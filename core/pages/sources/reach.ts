import { QuireError } from "../../errors.ts";
import type { Json } from "../../json.ts";
import { checkQuery, fillSavedQuery, type Query } from "../../queries/index.ts";
import type { Binding } from "../definition/data-source.ts";
import { today } from "../time.ts";
import type { Visit } from "../visit.ts";
import { type Field, valueIn } from "./fields.ts";
import type { Source, Where } from "./source.ts";

const JSON_SCALAR = /^(?:-?(?:0|[1-9]\d{0,14})(?:\.\d+)?|true|false)$/;

/** What a binding stands for on this visit, or `null` when it does not resolve. */
export async function resolveBinding(visit: Visit, name: string, binding: Binding): Promise<Json> {
  switch (binding.source) {
    case "static":
      return binding.value;
    case "clock":
      return binding.field === "now" ? new Date().toISOString() : today(visit.request.timeZone);
    case "url":
      return visit.param(binding.param ?? name) || null;
    case "auth":
      return visit.scope.viewer?.[binding.field === "userId" ? "id" : binding.field] || null;
    case "record": {
      const record = await visit.primaryRecord();
      const field = visit.primary?.fields.find(binding.field);
      const value = record && field ? valueIn(record, field) : null;
      return value === "" ? null : value;
    }
  }
}

export function allOf(...conditions: (Where | undefined)[]): Where {
  const given = conditions.filter((condition) => condition && Object.keys(condition).length > 0);
  return given.length > 1 ? { and: given } : (given[0] ?? {});
}

export function equals(field: Field, value: Json): Where {
  // Text from a URL may mean a number or a flag in a field whose type nobody has declared.
  if (!field.property && typeof value === "string" && JSON_SCALAR.test(value)) {
    return { [field.path]: { in: [value, JSON.parse(value)] } };
  }
  return { [field.path]: Array.isArray(value) ? { in: value } : { eq: value } };
}

/**
 * The query for every record that a source may reach on this visit. Each read and write starts from it.
 * `undefined` means no record at all: a binding did not resolve, or resolved to what its field cannot hold.
 */
export async function reachOf(visit: Visit, source: Source): Promise<Query | undefined> {
  const all = await Promise.all(
    source.variables.map(async (variable) => ({
      ...variable,
      value: await resolveBinding(visit, variable.name, variable.binding),
    })),
  );
  const bound = all.filter(({ value, isOptional }) => value !== null || !isOptional);
  if (bound.some(({ value }) => value === null)) return undefined;

  try {
    const values = Object.fromEntries(bound.map(({ name, value }) => [name, value]));
    const saved = source.saved && fillSavedQuery(source.saved, values);
    const equalities = bound.map(({ field, value }) => field && equals(field, value));
    const where = allOf(saved?.where, source.filter, ...equalities);
    const query = { where, search: saved?.search, searchFields: saved?.searchFields };
    if (bound.length > 0) checkQuery(source.collection, query);
    return query;
  } catch (error) {
    if (error instanceof QuireError && error.code === "VALIDATION_FAILED") return undefined;
    throw error;
  }
}
