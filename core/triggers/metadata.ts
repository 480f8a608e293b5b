import type { Env } from "../env.ts";
import { invalid } from "../errors.ts";
import { isObject, type Json, type JsonObject } from "../json.ts";
import { SECRET_MASK, sealObject, unsealObject } from "../secrets.ts";
import type { TriggerMetadata } from "./types/index.ts";

/** A trigger's metadata column: what anyone may see, with masks, and the values behind the masks by their paths. */
interface StoredMetadata {
  v: 1;
  masked: TriggerMetadata;
  sealed: string | null;
}

type Secrets = Record<string, Json>;

/** Whether a parameter is written as `{value, encrypt}`. */
function isWrapped(param: Json | undefined): param is { value: Json; encrypt: boolean } {
  return isObject(param) && "value" in param && typeof param.encrypt === "boolean";
}

function mapSecrets(metadata: TriggerMetadata, change: (path: string, value: Json) => Json): TriggerMetadata {
  const { params, signature } = metadata;
  const changeParam = ([name, param]: [string, Json]): [string, Json] => {
    const isSecret = isWrapped(param) && param.encrypt;
    return [name, isSecret ? { value: change(`params.${name}`, param.value), encrypt: true } : param];
  };
  return {
    ...metadata,
    ...(params && { params: Object.fromEntries(Object.entries(params).map(changeParam)) }),
    ...(signature && { signature: { ...signature, secret: String(change("signature.secret", signature.secret)) } }),
  };
}

/** The text for the column. A masked secret keeps the value that it has in `previous`. */
export async function sealMetadata(env: Env, metadata: TriggerMetadata, previous?: string): Promise<string> {
  const kept = previous === undefined ? {} : await secretsOf(env, JSON.parse(previous));
  const secrets: Secrets = {};
  const masked = mapSecrets(metadata, (path, given) => {
    const value = given === SECRET_MASK ? kept[path] : given;
    if (value === undefined) {
      throw invalid({ field: `triggerMetadata.${path}`, message: "is masked, but has no stored value to keep" });
    }
    secrets[path] = value;
    return SECRET_MASK;
  });
  const sealed = await sealObject(env, secrets);
  return JSON.stringify({ v: 1, masked, sealed } satisfies StoredMetadata);
}

export function publicMetadata(column: string): TriggerMetadata {
  return (JSON.parse(column) as StoredMetadata).masked;
}

export async function openMetadata(env: Env, column: string): Promise<TriggerMetadata> {
  const stored: StoredMetadata = JSON.parse(column);
  const secrets = await secretsOf(env, stored);
  return mapSecrets(stored.masked, (path) => secrets[path] ?? null);
}

/** A run's `triggerParams`, and those of their values that must be kept out of its log. */
export function resolveParams(params: JsonObject, overrides: JsonObject): { values: JsonObject; secrets: Json[] } {
  const secrets: Json[] = [];
  const entries = [...Object.entries(params), ...Object.entries(overrides)].map(([name, param]) => {
    const value = isWrapped(param) ? param.value : param;
    if ([param, params[name]].some((form) => isWrapped(form) && form.encrypt)) secrets.push(value);
    return [name, value];
  });
  return { values: Object.fromEntries(entries), secrets };
}

function secretsOf(env: Env, { sealed }: StoredMetadata): Promise<Secrets> {
  return unsealObject(env, sealed);
}
