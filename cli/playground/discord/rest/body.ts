import type { Change } from "../compose.ts";
import { invalidBody, Refusal } from "../errors.ts";
import type { Upload } from "../model.ts";
import { REQUEST_BYTES } from "../protocol.ts";
import { parse } from "../rules/basics.ts";
import { draft } from "../rules/message.ts";

export interface Body {
  json: unknown;
  uploads: Map<string, Upload>;
}

/** Reads JSON, or a multipart form of `payload_json` and `files[n]`. An inline answer may be either, too. */
export async function readBody(source: Request | Response): Promise<Body> {
  const type = source.headers.get("Content-Type") ?? "";
  const bytes = await source.arrayBuffer();
  if (bytes.byteLength > REQUEST_BYTES) throw new Refusal("tooLarge");
  if (bytes.byteLength === 0) return { json: undefined, uploads: new Map() };

  const body = new Response(bytes, { headers: { "Content-Type": type } });
  if (type.startsWith("application/json")) return { json: parseJson(await body.text()), uploads: new Map() };
  const form = await body.formData().catch(() => {
    throw invalidBody([], `Expected JSON or a form, but the Content-Type is "${type}".`);
  });

  const uploads = new Map<string, Upload>();
  for (const [field, value] of form) {
    if (typeof value === "string") continue;
    const slot = /^files\[(\d+)\]$/.exec(field)?.[1] ?? field;
    uploads.set(slot, { name: value.name, contentType: value.type, data: await value.bytes() });
  }
  const payload = form.get("payload_json");
  return { json: typeof payload === "string" ? parseJson(payload) : {}, uploads };
}

function parseJson(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch {
    throw new Refusal("invalidJson");
  }
}

export function changeOf({ json, uploads }: Body): Change {
  return { draft: parse(draft, json), uploads };
}
