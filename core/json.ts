export type Json = string | number | boolean | null | Json[] | JsonObject;
export type JsonObject = { [key: string]: Json };

export function isObject(value: unknown): value is JsonObject {
  return typeof value === "object" && value !== null && !Array.isArray(value);
}

/** A member's value. One named `constructor` or `toString` is absent unless it was given. */
export function own<Value>(object: Readonly<Record<string, Value>>, name: string): Value | undefined {
  return Object.hasOwn(object, name) ? object[name] : undefined;
}

export function valueAt(root: unknown, steps: readonly string[]): Json | undefined {
  return steps.reduce((value, step) => (isObject(value) ? own(value, step) : undefined), root as Json | undefined);
}

/** The order of an object's keys makes no difference. */
export function isSameJson(left: unknown, right: unknown): boolean {
  if (Array.isArray(left) && Array.isArray(right)) {
    return left.length === right.length && left.every((item, index) => isSameJson(item, right[index]));
  }
  if (!isObject(left) || !isObject(right)) return left === right;
  return Object.keys({ ...left, ...right }).every((name) => isSameJson(own(left, name), own(right, name)));
}
