import { existsSync, mkdirSync, writeFileSync } from "node:fs";
import { basename, dirname, join } from "node:path";
import { isObject, type Json, type JsonObject } from "../../core/json.ts";
import { slugFrom } from "../../core/slug.ts";
import { CliError } from "../cli-error.ts";
import type { Site } from "../site.ts";
import { readJson, shown } from "./json-file.ts";
import { movedSince } from "./plan.ts";
import { readWorkspaceFiles } from "./read.ts";
import { hashOf, keyOf, readApplied, recordApplied, type StoredDefinition, takeSnapshot } from "./snapshot.ts";
import type { Variables } from "./variables.ts";

/** What the API shows in place of a secret. */
const MASK = "********";

/** Writes a file for each definition that is new or changed on the site, and returns the paths. */
export async function pullWorkspace(
  site: Site,
  app: string,
  variables: Variables,
  { force = false } = {},
): Promise<string[]> {
  const { folder, definitions } = readWorkspaceFiles(app, variables);
  const [snapshot, applied] = await Promise.all([takeSnapshot(site), readApplied(site)]);

  const due = [...snapshot].flatMap(([key, stored]) => {
    const file = definitions.find((definition) => keyOf(definition) === key);
    const moved = file ? movedSince(applied.get(key), file, stored) : { site: true, file: false };
    return moved.site || (force && moved.file) ? [{ stored, stem: file?.stem, losesEdits: moved.file }] : [];
  });
  const conflicts = due.filter(({ losesEdits }) => losesEdits).map(({ stem = "" }) => `  ${shown(stem)}`);
  if (conflicts.length > 0 && !force) {
    throw new CliError(
      `These differ from the site and have edits of their own:\n${conflicts.join("\n")}\nPull with --force to replace them.`,
    );
  }

  const written = due.flatMap(({ stored, stem }) => writeDefinition(stored, stem ?? freeStem(folder, stored)));
  const pulled = new Map(due.map(({ stored }) => [keyOf(stored), hashOf(stored.content)]));
  const agreed = readWorkspaceFiles(app, variables).definitions.flatMap((file) => {
    const siteHash = pulled.get(keyOf(file));
    return siteHash ? [{ key: keyOf(file), fileHash: hashOf(file.content), siteHash }] : [];
  });
  await recordApplied(site, agreed);
  return written;
}

/** A name may hold anything, and a file's name may not. */
function freeStem(folder: string, { kind, name }: StoredDefinition): string {
  if (!kind.nameField) return join(folder, basename(kind.path, ".json"));
  const first = join(folder, kind.path, /^\w[\w-]{0,99}$/.test(name) ? name : slugFrom(name) || "unnamed");
  let stem = first;
  for (let copy = 2; existsSync(`${stem}.json`) || existsSync(`${stem}.js`); copy++) stem = `${first}-${copy}`;
  return stem;
}

function writeDefinition({ kind, name, content }: StoredDefinition, stem: string): string[] {
  const [jsonPath, codePath] = [`${stem}.json`, `${stem}.js`];
  const old = existsSync(jsonPath) ? (readJson(jsonPath) as JsonObject) : undefined;
  const { [kind.codeField ?? ""]: code, ...fields } = content;
  const json = {
    $schema: old?.$schema,
    ...(kind.nameField && name !== basename(stem) && { [kind.nameField]: name }),
    ...(keepingSecrets(fields, old) as JsonObject),
  };

  mkdirSync(dirname(stem), { recursive: true });
  writeFileSync(jsonPath, `${JSON.stringify(json, null, 2)}\n`);
  if (typeof code !== "string") return [jsonPath];
  writeFileSync(codePath, code);
  return [jsonPath, codePath];
}

/** The site never gives a secret back, so where it shows a mask, what the file said before stays. */
function keepingSecrets(pulled: Json, old: Json | undefined): Json {
  if (isObject(old) && "$env" in old) return old;
  if (pulled === MASK) return old ?? pulled;
  if (!isObject(pulled) || !isObject(old)) return pulled;
  return Object.fromEntries(Object.entries(pulled).map(([key, value]) => [key, keepingSecrets(value, old[key])]));
}
