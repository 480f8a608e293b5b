export const errors: string[] = [];

/** A side effect that a test can count, even across a restart: a line in the Worker's log. */
export function effect(name: unknown): void {
  console.log(`effect:${name}`);
}

/** A value with its types spelt out, since the history holds only JSON. */
export function exactly(value: unknown): unknown {
  if (value === undefined) return "undefined";
  if (typeof value === "bigint") return `${value}n`;
  if (value instanceof Date) return `Date ${value.toISOString()}`;
  if (value instanceof URL) return `URL ${value.href}`;
  if (Array.isArray(value)) return value.map(exactly);
  if (typeof value !== "object" || value === null) return value;
  return Object.fromEntries(Object.entries(value).map(([key, child]) => [key, exactly(child)]));
}
