import { invalid } from "../errors.ts";
import { isObject, own } from "../json.ts";
import type { Query } from "./query.ts";

const PLACEHOLDER = /\{\{\s*([\w.-]+)\s*\}\}/g;
const ONLY_PLACEHOLDER = new RegExp(`^${PLACEHOLDER.source}$`);

export function variablesIn({ where, search }: Query): string[] {
  const names = [...JSON.stringify([where, search]).matchAll(PLACEHOLDER)].map(([, name = ""]) => name);
  return [...new Set(names)];
}

export function hasPlaceholder(value: unknown): boolean {
  return JSON.stringify(value).search(PLACEHOLDER) !== -1;
}

/** Fills in each `{{name}}`. A variable is only ever a value: it cannot bring a field or an operator with it. */
export function fillVariables(query: Query, values: Readonly<Record<string, unknown>>): Query {
  function valueFor(name: string): unknown {
    const value = own(values, name);
    if (value === undefined) throw invalid({ field: `variables.${name}`, message: "is required" });
    if ([value].flat().some((one) => typeof one === "object" && one !== null)) {
      throw invalid({ field: `variables.${name}`, message: "must be text, a number, true, false or a list of those" });
    }
    return value;
  }

  function fillText(text: string): string {
    return text.replace(PLACEHOLDER, (_, name: string) => String(valueFor(name) ?? ""));
  }

  function fill(node: unknown): unknown {
    if (Array.isArray(node)) return node.map(fill);
    if (isObject(node)) return Object.fromEntries(Object.entries(node).map(([key, value]) => [key, fill(value)]));
    if (typeof node !== "string") return node;
    const name = ONLY_PLACEHOLDER.exec(node)?.[1];
    return name === undefined ? fillText(node) : valueFor(name);
  }

  return { ...query, where: fill(query.where) as Query["where"], search: query.search && fillText(query.search) };
}
