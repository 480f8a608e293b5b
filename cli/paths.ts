import { join } from "node:path";

/** A path inside Quire's own package. */
export function inPackage(...segments: string[]): string {
  return join(import.meta.dirname, "..", ...segments);
}
