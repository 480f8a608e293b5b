import type { Collection } from "../collections/collection.ts";
import { join, type Sql, sql } from "../db/sql.ts";
import { invalid, QuireError } from "../errors.ts";
import { limits } from "../limits/index.ts";
import { validate } from "../validate.ts";
import { CREATED_AT, type Field, ID, resolveField } from "./fields.ts";
import { type Sort, sortSchema } from "./query.ts";

export interface OrderKey {
  field: Field;
  descends: boolean;
}

export function parseSort(collection: Collection, sort: Sort = []): OrderKey[] {
  const keys = [validate(sortSchema, sort, "sort")].flat().flatMap((key) => {
    if (typeof key !== "string") return [{ name: key.field, descends: key.direction === "desc" }];
    const words = key.split(",").map((word) => word.trim());
    return words.filter(Boolean).map((word) => ({ name: word.replace(/^[-+]/, ""), descends: word.startsWith("-") }));
  });
  if (keys.length > limits.data.sortFields) {
    throw new QuireError("LIMIT_EXCEEDED", `The sort has more than the limit of ${limits.data.sortFields} fields.`);
  }
  return keys.map(({ name, descends }) => {
    const field = resolveField(collection, name, "sort");
    if (field.isList || field.type === "object") {
      throw invalid({ field: "sort", message: `"${name}" is a list or an object, which has no order` });
    }
    return { field, descends };
  });
}

/** Ends a sort with age and id, in the direction of its last key, so that no two records tie. */
export function withTieBreak(keys: readonly OrderKey[]): OrderKey[] {
  const descends = keys.at(-1)?.descends ?? false;
  const all = [...keys, { field: CREATED_AT, descends }, { field: ID, descends }];
  const distinct = all.filter((key, index) => all.findIndex(({ field }) => field.path === key.field.path) === index);
  return distinct.slice(0, distinct.findIndex(({ field }) => field === ID) + 1);
}

export function orderBy(keys: readonly OrderKey[]): Sql {
  return join(keys.map(({ field, descends }) => (descends ? sql`${field.key} DESC` : field.key)));
}
