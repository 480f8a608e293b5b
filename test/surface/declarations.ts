import { readFileSync } from "node:fs";
import { dirname, join } from "node:path";

interface Module {
  /** Each top-level declaration's text, by name. Overloads and a type beside its value are joined. */
  declared: Map<string, string>;
  /** Names that come from another module of the package. */
  borrowed: Map<string, { path: string; name: string }>;
  exported: string[];
}

const LIST = /^(import|export) (?:type )?\{(.*)\}(?: from "(.+)")?;$/s;
const DECLARATION = /^(export )?(?:declare )?(?:abstract )?(?:class|interface|type|const|function|namespace) ([\w$]+)/;

function beside(path: string, specifier: string): string {
  return join(dirname(path), specifier.replace(/\.tsx?$/, ".d.ts"));
}

/** Reads a `.d.ts` file as the compiler lays it out: each statement starts a line, and nothing else does. */
function readModule(path: string): Module {
  const module: Module = { declared: new Map(), borrowed: new Map(), exported: [] };
  for (const statement of readFileSync(path, "utf8")
    .trim()
    .split(/\n(?=[a-z])/)) {
    const [, verb, names, from] = LIST.exec(statement) ?? [];
    for (const entry of names?.split(",").filter((name) => name.trim()) ?? []) {
      const [name, alias = name] = entry
        .trim()
        .replace(/^type /, "")
        .split(" as ") as [string, string?];
      const source = from?.startsWith(".") ? beside(path, from) : undefined;
      if (source || (!from && alias !== name)) module.borrowed.set(alias, { path: source ?? path, name });
      if (verb === "export") module.exported.push(alias);
    }
    const everythingFrom = /^export \* from "(.+)";$/.exec(statement)?.[1];
    for (const name of everythingFrom ? readModule(beside(path, everythingFrom)).exported : []) {
      module.borrowed.set(name, { path: beside(path, everythingFrom!), name });
      module.exported.push(name);
    }
    const [, isExported, name] = DECLARATION.exec(statement) ?? [];
    if (!name) continue;
    const text = statement.replace(/^(export )?(declare )?/, "").replace(/\n *(#private|private .*);/g, "");
    module.declared.set(name, module.declared.has(name) ? `${module.declared.get(name)}\n${text}` : text);
    if (isExported) module.exported.push(name);
  }
  return module;
}

/** An entry point's exported names, then every declaration that a user can reach from them. */
export function surfaceOf(entry: string): string {
  const modules = new Map<string, Module>();
  const open = (path: string) => modules.get(path) ?? modules.set(path, readModule(path)).get(path)!;
  const reached = new Set<string>();

  const reach = (path: string, name: string) => {
    const { declared, borrowed } = open(path);
    const [text, source] = [declared.get(name), borrowed.get(name)];
    if (source) reach(source.path, source.name);
    if (!text || reached.has(text)) return;
    reached.add(text);
    const mentioned = text.replace(/"[^"]*"/g, "").match(/(?<![\w$.])[A-Za-z_$][\w$]*(?![\w$]|\??[:(])/g) ?? [];
    for (const other of new Set(mentioned)) reach(path, other);
  };
  const names = [...new Set(open(entry).exported)].sort();
  for (const name of names) reach(entry, name);
  return `${names.map((name) => `export ${name}`).join("\n")}\n\n${[...reached].sort().join("\n")}\n`;
}
