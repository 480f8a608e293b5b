import { readFileSync } from "node:fs";
import { relative } from "node:path";
import jsonc from "jsonc-parser";
import type { Json } from "../../core/json.ts";
import { CliError } from "../cli-error.ts";

const LENIENT = { allowTrailingComma: true };
const QUOTED_LENGTH = 20;

/** A path as short as it can be said from here. */
export function shown(path: string): string {
  const fromHere = relative(process.cwd(), path);
  return fromHere.startsWith("..") ? path : fromHere;
}

/** Text as editors save it: UTF-8 with or without a mark, or the UTF-16 that PowerShell writes. */
export function readText(path: string): string {
  const bytes = readFileSync(path);
  const encoding = { fffe: "utf-16le", feff: "utf-16be" }[bytes.toString("hex", 0, 2)] ?? "utf-8";
  try {
    return new TextDecoder(encoding, { fatal: true }).decode(bytes);
  } catch {
    throw new CliError(`${shown(path)}: is not UTF-8 text. Save it as UTF-8.`);
  }
}

function placeAt(path: string, text: string, offset: number): string {
  const lines = text.slice(0, offset).split(/\r\n?|\n/);
  return `${shown(path)}:${lines.length}:${(lines.at(-1)?.length ?? 0) + 1}`;
}

/** JSON, in which comments and trailing commas are allowed. */
export function readJson(path: string): Json {
  const text = readText(path);
  const errors: jsonc.ParseError[] = [];
  const value = jsonc.parse(text, errors, LENIENT);
  if (!errors[0]) return value;
  if (text.trim() === "") throw new CliError(`${shown(path)}:1:1: is empty. Write JSON in it, or delete it.`);
  const { offset, length } = errors[0];
  const found = length > 0 ? ` at ${JSON.stringify(text.slice(offset, offset + Math.min(length, QUOTED_LENGTH)))}` : "";
  const problem = jsonc
    .printParseErrorCode(errors[0].error)
    .replace(/\B[A-Z]/g, " $&")
    .toLowerCase();
  throw new CliError(`${placeAt(path, text, offset)}: not valid JSON (${problem})${found}`);
}

/** `file:line:column` of a field such as `sections[0].title`, or of the nearest thing around it that exists. */
export function placeOfField(path: string, field: string): string {
  const text = readText(path);
  const tree = jsonc.parseTree(text, [], LENIENT);
  const steps = [...field.matchAll(/\[(\d+)\]|[^.[\]]+/g)].map(([name, index]) => (index ? Number(index) : name));
  for (; tree && steps.length > 0; steps.pop()) {
    const node = jsonc.findNodeAtLocation(tree, steps);
    if (node) return placeAt(path, text, node.offset);
  }
  return `${shown(path)}:1:1`;
}
