/**
 * Gives an object other names for what it holds. They can be read, but are not listed, copied or serialised, so they
 * never reach a record or a result. A name that the object already has is left alone.
 */
export function withHidden<Target extends object, Extras extends object>(
  target: Target,
  extras: Extras,
): Target & Extras {
  for (const [name, value] of Object.entries(extras)) {
    if (name in target) continue;
    Object.defineProperty(target, name, {
      configurable: true,
      get: () => value,
      // What the code assigns is a real field.
      set(assigned: unknown): void {
        Object.defineProperty(this, name, { value: assigned, enumerable: true, writable: true, configurable: true });
      },
    });
  }
  return target as Target & Extras;
}

export function isPlain(value: unknown): value is Record<string, unknown> {
  return Object.prototype.toString.call(value) === "[object Object]";
}
