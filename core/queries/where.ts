import { type Collection, findProperty } from "../collections/collection.ts";
import { allOf, anyOf, raw, type Sql } from "../db/sql.ts";
import { invalid, QuireError } from "../errors.ts";
import { isObject } from "../json.ts";
import { limits } from "../limits/index.ts";
import { didYouMean } from "../suggest.ts";
import { resolveField } from "./fields.ts";
import { negate, OPERATORS } from "./operators.ts";
import type { Where } from "./query.ts";

export interface Filter {
  condition: Sql;
  /** The paths of the fields that every match has one of a few given values in. */
  pinned: Set<string>;
}

/** Where in a filter a part of it stands. */
interface Place {
  at: string;
  depth: number;
  /** Within an `or` or a `not`, so a match need not meet it. */
  isOptional: boolean;
}

/** `isPending` marks values that are yet to be filled in, for checking the rest of a saved query. */
export function compileWhere(collection: Collection, where: Where, isPending?: (operand: unknown) => boolean): Filter {
  const { filterDepth, filterConditions } = limits.data;
  const pinned = new Set<string>();
  let terms = 0;

  function count(): void {
    if (++terms <= filterConditions) return;
    throw new QuireError("LIMIT_EXCEEDED", `The filter has more than the limit of ${filterConditions} conditions.`);
  }

  function group(node: unknown, place: Place): Sql {
    const { at, depth } = place;
    if (!isObject(node)) throw invalid({ field: at, message: "must be an object of conditions" });
    if (depth > filterDepth) {
      throw new QuireError("LIMIT_EXCEEDED", `The filter is nested deeper than the limit of ${filterDepth} levels.`);
    }
    const entries = Object.entries(node);
    if (entries.length === 0) count();
    return allOf(entries.map(([name, value]) => entry(name, value, { ...place, at: `${at}.${name}` })));
  }

  function entry(name: string, value: unknown, place: Place): Sql {
    const { at } = place;
    const logic = findProperty(collection, name) ? undefined : name.replace(/^\$/, "");
    const inner = { at, depth: place.depth + 1, isOptional: place.isOptional || logic !== "and" };
    if (logic === "not") return negate(group(value, inner));
    if (logic !== "and" && logic !== "or") return conditions(name, value, place);
    if (!Array.isArray(value)) throw invalid({ field: at, message: "must be a list of conditions" });
    if (value.length === 0) count();
    const branches = value.map((branch, index) => group(branch, { ...inner, at: `${at}[${index}]` }));
    return logic === "and" ? allOf(branches) : anyOf(branches);
  }

  function conditions(name: string, value: unknown, { at, isOptional }: Place): Sql {
    const field = resolveField(collection, name, at);
    const isBare = !isObject(value) || value instanceof Date;
    const tests = isBare ? [[Array.isArray(value) ? "in" : "eq", value] as const] : Object.entries(value);
    // Dropping a condition that has lost its value would widen the query, and maybe what someone sees or deletes.
    if (tests.length === 0) throw invalid({ field: at, message: "needs an operator, such as eq" });
    return allOf(
      tests.map(([word, operand]) => {
        count();
        if (!isOptional && /^\$?(eq|in)$/.test(word)) pinned.add(field.path);
        const operator = OPERATORS.get(word.replace(/^\$/, ""));
        if (operator && isPending?.(operand)) return raw("0");
        if (operator) return operator(field, operand, isBare ? at : `${at}.${word}`);
        const hint = didYouMean(word, OPERATORS.keys()) || ` Use ${[...OPERATORS.keys()].join(", ")}.`;
        throw invalid({ field: at, message: `"${word}" is not an operator.${hint}` });
      }),
    );
  }

  return { condition: group(where, { at: "where", depth: 0, isOptional: false }), pinned };
}
