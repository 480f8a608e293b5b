import { select, sql } from "../db/sql.ts";
import { invalid, QuireError } from "../errors.ts";
import { putObject } from "../files/objects.ts";
import { payloadKey } from "../functions/payloads.ts";
import { limits } from "../limits/index.ts";
import type { Scope } from "../scope.ts";
import { seal, unseal } from "../secrets.ts";
import { readBounded } from "../streams.ts";
import type { Relocation } from "./relocation.ts";
import { runInputSecrets } from "./secrets.ts";

// What rows keep in R2: a file's bytes, and a run's input or output when it is too large for its row.

const PARTS = ["file", "input", "output"] as const;
type Part = (typeof PARTS)[number];

export function attachmentName(part: Part, id: unknown): string {
  return `${part}.${id}`;
}

export function restoredFileKey(workspace: string, id: unknown): string {
  return `${workspace}/files/restored-${id}`;
}

function parseName(name: string): { part: Part; id: string } {
  const [, prefix, id] = /^(\w+)\.([\w-]+)$/.exec(name) ?? [];
  const part = PARTS.find((known) => known === prefix);
  if (!part || !id) throw invalid({ field: "name", message: "must be like file.<id>, input.<id> or output.<id>" });
  return { part, id };
}

async function fileKey(scope: Scope, id: string): Promise<string | undefined> {
  const query = sql`SELECT object_key AS key FROM files WHERE workspace = ${scope.workspace} AND id = ${id}`;
  return (await select<{ key: string }>(scope, query))[0]?.key;
}

export async function readAttachment(scope: Scope, name: string): Promise<ReadableStream | string> {
  const { part, id } = parseName(name);
  const key = part === "file" ? await fileKey(scope, id) : payloadKey(scope, id, part);
  const object = key && (await scope.env.FILES.get(key));
  if (!object) throw new QuireError("NOT_FOUND", `Nothing is stored for ${name}.`);
  return part === "input" ? runInputSecrets(await object.text(), (secret) => unseal(scope.env, secret)) : object.body;
}

export async function storeAttachment(
  scope: Scope,
  relocation: Relocation,
  name: string,
  content: ReadableStream<Uint8Array>,
): Promise<void> {
  const { part, id } = parseName(name);
  const { FILES } = scope.env;
  const key = part === "file" ? restoredFileKey(scope.workspace, id) : payloadKey(scope, id, part);
  if (part !== "input") {
    await putObject(FILES, key, content, limits.files.fileBytes);
    return;
  }
  const text = new TextDecoder().decode(await readBounded(content, limits.files.fileBytes, "A run's input"));
  await FILES.put(key, await runInputSecrets(relocation.renameIn(text), (secret) => seal(scope.env, secret)));
}
