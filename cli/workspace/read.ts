import { existsSync, readdirSync } from "node:fs";
import { basename, join } from "node:path";
import { isObject, type Json } from "../../core/json.ts";
import { didYouMean } from "../../core/suggest.ts";
import { CliError } from "../cli-error.ts";
import { placeOfField, readJson, readText, shown } from "./json-file.ts";
import type { Kind, Wanted } from "./kind.ts";
import { KINDS } from "./kinds/index.ts";
import type { Variables } from "./variables.ts";

export interface DefinitionFile extends Wanted {
  kind: Kind;
  /** Its path, less `.json` or `.js`. */
  stem: string;
}

export interface WorkspaceFiles {
  folder: string;
  definitions: DefinitionFile[];
}

/** Reads all of an app's workspace files, so that a broken one is found before anything is changed. */
export function readWorkspaceFiles(app: string, variables: Variables): WorkspaceFiles {
  const folder = join(app, "workspace");
  refuseMisspellings(folder);
  const definitions = KINDS.flatMap((kind) =>
    stemsOf(folder, kind).map((stem) => readDefinition(kind, stem, variables)),
  );
  for (const file of definitions) {
    const first = definitions.find(({ kind, name }) => kind === file.kind && name === file.name);
    if (first && first !== file) {
      throw new CliError(
        `${shown(first.stem)} and ${shown(file.stem)} both define the ${file.kind.noun} "${file.name}".`,
      );
    }
  }
  return { folder, definitions };
}

/** Files in `collection/` would be passed over, and pruning would then delete what they define. */
function refuseMisspellings(folder: string): void {
  const entries = existsSync(folder) ? readdirSync(folder) : [];
  const known = [...KINDS.map(({ path }) => path), "records", "users.json"];
  const absent = known.filter((name) => !entries.includes(name));
  for (const entry of entries.filter((name) => !known.includes(name) && !/^\.|~$/.test(name))) {
    const suggestion = didYouMean(entry, absent);
    if (suggestion) throw new CliError(`${shown(join(folder, entry))}: is not a name that Quire reads.${suggestion}`);
  }
}

/** The names of a folder's files that have one of these endings, less the ending. */
export function stemsIn(folder: string, ending: RegExp): string[] {
  const names = existsSync(folder)
    ? readdirSync(folder).filter((name) => ending.test(name) && !name.startsWith("."))
    : [];
  return [...new Set(names.map((name) => join(folder, name.replace(ending, ""))))].sort();
}

function stemsOf(folder: string, { path, codeField }: Kind): string[] {
  if (!path.endsWith(".json")) return stemsIn(join(folder, path), codeField ? /\.(json|js)$/ : /\.json$/);
  return existsSync(join(folder, path)) ? [join(folder, basename(path, ".json"))] : [];
}

function readDefinition(kind: Kind, stem: string, variables: Variables): DefinitionFile {
  const path = `${stem}.json`;
  const json = existsSync(path) ? withVariables(readJson(path), variables, path, "") : {};
  if (!isObject(json)) throw new CliError(`${shown(path)}:1:1: must hold one object, between { and }`);

  const { $schema: _forEditors, [kind.nameField ?? ""]: given, ...content } = json;
  if (kind.codeField && existsSync(`${stem}.js`)) content[kind.codeField] = readText(`${stem}.js`);
  return { kind, stem, content, name: kind.nameField ? String(given ?? basename(stem)) : "" };
}

function withVariables(value: Json, variables: Variables, path: string, field: string): Json {
  if (Array.isArray(value))
    return value.map((item, index) => withVariables(item, variables, path, `${field}[${index}]`));
  if (!isObject(value)) return value;
  if (typeof value.$env !== "string") {
    const entries = Object.entries(value).map(([key, item]) => [
      key,
      withVariables(item, variables, path, `${field}.${key}`),
    ]);
    return Object.fromEntries(entries);
  }
  const found = variables[value.$env];
  if (found !== undefined) return found;
  throw new CliError(
    `${placeOfField(path, field)}: ${value.$env} is not set. Put it in .dev.vars, or for a deployment in .deploy.vars.`,
  );
}
