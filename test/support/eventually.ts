import { vi } from "vitest";

/** Tries a check until it passes. Unlike `expect.poll`, it also works in concurrent tests. */
export function eventually<Value>(check: () => Value | Promise<Value>): Promise<Value> {
  return vi.waitFor(check, { timeout: 40_000 });
}
