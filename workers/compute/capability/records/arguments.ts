import * as z from "zod";
import { isObject, type JsonObject } from "../../../../core/json.ts";
import { validate } from "../../../../core/validate.ts";
import type { Call, Caller } from "../call.ts";

export const idSchema = z.string().min(1);

/** Which record a write is for. */
export const targetSchema = z.object({ id: idSchema, collection: z.string().optional(), version: z.int().optional() });

/** `"a,b"` or `["a", "b"]`. */
export const namesSchema = z.union([z.array(z.string()), z.string().transform((names) => names.split(/\s*,\s*/))]);

/** A call whose arguments come as a list. `name` gives them names, for `schema` and its messages. */
export function recordCall<Schema extends z.ZodType>(
  name: (args: unknown[]) => object,
  schema: Schema,
  perform: (caller: Caller, args: z.output<Schema>) => Promise<unknown>,
): Call {
  return {
    rate: "recordCallsPerMinute",
    // JSON has turned an argument that was `undefined` into null.
    perform: (caller, args) => perform(caller, validate(schema, name([args].flat().map((arg) => arg ?? undefined)))),
  };
}

/** For a call that starts with `texts` strings, before which the collection may also be named. */
export function afterCollection(args: unknown[], texts: number): [collection: unknown, ...rest: unknown[]] {
  const isNamed = typeof args[texts] === "string";
  return isNamed ? [args[0], ...args.slice(1)] : [undefined, ...args];
}

/** `(collection, options)`, or one object that names its collection. */
export function withCollection([first, second]: unknown[]): object {
  if (!isObject(first)) return { ...optionsOf(second), collection: first };
  const { structure, structureId, resource, recordSlug, collection, ...options } = first;
  return { ...options, collection: structure ?? structureId ?? resource ?? recordSlug ?? collection };
}

/** An options argument. A bare `true` or `false` in its place stands for `flag`. */
export function optionsOf(options: unknown, flag?: string): JsonObject {
  if (typeof options === "boolean" && flag) return { [flag]: options };
  return isObject(options) ? options : {};
}
