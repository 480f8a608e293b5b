import { randomBytes } from "node:crypto";
import { existsSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { parseEnv } from "node:util";

export type Settings = Record<string, string>;

/** What the user set: `.dev.vars` in each folder in turn, then Quire's variables in the environment. */
export function readSettings(folders: readonly string[]): Settings {
  const files = folders.map((folder) => join(folder, ".dev.vars")).filter((file) => existsSync(file));
  const fromFiles = files.flatMap((file) => Object.entries(parseEnv(readFileSync(file, "utf8"))));
  const fromEnvironment = Object.entries(process.env).filter(([name]) => /^(QUIRE|DISCORD)_/.test(name));
  const isSet = (entry: [string, string | undefined]): entry is [string, string] => Boolean(entry[1]);
  return Object.fromEntries([...fromFiles, ...fromEnvironment].filter(isSet));
}

/** A value that is made on the first start and kept in the state folder for later ones. */
export function keptSecret(
  state: string,
  name: string,
  make = (): string => randomBytes(32).toString("base64url"),
): string {
  const file = join(state, name);
  const kept = existsSync(file) ? readFileSync(file, "utf8").trim() : "";
  if (kept) return kept;
  const made = make();
  writeFileSync(file, `${made}\n`, { mode: 0o600 });
  return made;
}
