import { cpSync, existsSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { basename, join, resolve } from "node:path";
import { inPackage, ownManifest } from "../paths.ts";
import { npm } from "./npm.ts";

/**
 * What a new project's `dependencies.quire` should say: the tarball or git commit that this copy was installed from.
 * Without such a record (a checkout, a global install, a tarball that has gone), it is packed into `vendor/`.
 */
export function ownSource(project: string): string {
  const recorded = recordedSource();
  if (recorded) return recorded;

  const scratch = mkdtempSync(join(tmpdir(), "quire-pack-"));
  try {
    const isCheckout = existsSync(inPackage("scripts"));
    const source = isCheckout ? inPackage() : copyWithoutScripts(join(scratch, "quire"));
    const packed = npm(source, ["pack", "--pack-destination", scratch]).trim().split("\n").at(-1) ?? "";
    cpSync(join(scratch, packed), join(project, "vendor", packed));
    return `file:vendor/${packed}`;
  } finally {
    rmSync(scratch, { recursive: true, force: true });
  }
}

/** An installed copy is built already and cannot build itself, and npm 10 runs `prepare` despite --ignore-scripts. */
function copyWithoutScripts(copy: string): string {
  cpSync(inPackage(), copy, { recursive: true, filter: (path) => path !== inPackage("node_modules") });
  writeFileSync(join(copy, "package.json"), JSON.stringify({ ...ownManifest(), scripts: undefined }, null, 2));
  return copy;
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
