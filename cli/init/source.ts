import { existsSync, mkdirSync, readFileSync } from "node:fs";
import { basename, join, resolve } from "node:path";
import { inPackage } from "../paths.ts";
import { npm } from "./npm.ts";

/**
 * What a new project's `dependencies.quire` should say: the tarball or git commit that this copy was installed from.
 * A checkout or a global install has no such record, so it is packed into the project's `vendor/`.
 */
export function ownSource(project: string): string {
  const recorded = recordedSource();
  if (recorded) return recorded;

  const vendor = join(project, "vendor");
  mkdirSync(vendor, { recursive: true });
  const packed = npm(inPackage(), ["pack", "--pack-destination", vendor]).trim().split("\n").at(-1);
  return `file:vendor/${packed}`;
}

function recordedSource(): string | undefined {
  const lockfile = inPackage("..", ".package-lock.json");
  if (basename(inPackage("..")) !== "node_modules" || !existsSync(lockfile)) return undefined;

  const { packages } = JSON.parse(readFileSync(lockfile, "utf8"));
  const source: string | undefined = packages[`node_modules/${basename(inPackage())}`]?.resolved;
  if (!source?.startsWith("file:")) return source;
  const tarball = resolve(inPackage("..", ".."), source.slice("file:".length));
  return existsSync(tarball) ? `file:${tarball}` : undefined;
}
