import { readFileSync } from "node:fs";
import { join } from "node:path";

/** A path inside Quire's own package. This holds from `cli/` in a checkout and from `dist/` once installed. */
export function inPackage(...segments: string[]): string {
  return join(import.meta.dirname, "..", ...segments);
}

interface Manifest {
  version: string;
  dependencies: Record<string, string>;
  devDependencies: Record<string, string>;
}

export function ownManifest(): Manifest {
  return JSON.parse(readFileSync(inPackage("package.json"), "utf8"));
}
