import type { Collection } from "../collections/collection.ts";
import type { Env } from "../env.ts";
import { type JsonObject, own } from "../json.ts";
import { SECRET_MASK, seal, unseal } from "../secrets.ts";
import type { Secrets } from "./record.ts";

/** What a version of a record holds. */
export interface Content {
  data: JsonObject;
  secrets: Secrets;
}

/** Takes the secrets out of checked data, and leaves masks. A mask in the data stands for the secret in `kept`. */
export async function sealSecrets(
  env: Env,
  collection: Collection,
  plain: JsonObject,
  kept: Secrets = {},
): Promise<Content> {
  const content: Content = { data: { ...plain }, secrets: {} };
  for (const { name, isSecret } of collection.properties) {
    const value = isSecret ? own(plain, name) : undefined;
    if (typeof value !== "string") continue;
    content.secrets[name] = (value === SECRET_MASK && own(kept, name)) || (await seal(env, value));
    content.data[name] = SECRET_MASK;
  }
  return content;
}

export async function openSecrets(env: Env, secrets: Secrets): Promise<Record<string, string>> {
  const opened = Object.entries(secrets).map(async ([name, sealed]) => [name, await unseal(env, sealed)] as const);
  return Object.fromEntries(await Promise.all(opened));
}
