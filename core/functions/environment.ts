import * as z from "zod";
import type { Env } from "../env.ts";
import { invalid, QuireError } from "../errors.ts";
import { own } from "../json.ts";
import { SECRET_MASK } from "../secrets.ts";
import { formatBytes } from "../streams.ts";
import { bytesOf } from "../text.ts";
import { limitOf } from "./settings.ts";

export type Environment = Record<string, string>;

export const environmentSchema = z.record(
  z.string().min(1),
  z.union([z.string(), z.number(), z.boolean()], "must be text").transform(String),
);

/** `given` as the whole new environment, where a masked value keeps the one that is stored. */
export function nextEnvironment(env: Env, given: Environment, stored: Environment): Environment {
  const entries = Object.entries(given).map(([name, value]): [string, string] => {
    if (value !== SECRET_MASK) return [name, value];
    const kept = own(stored, name);
    if (kept !== undefined) return [name, kept];
    throw invalid({ field: `environment.${name}`, message: "is masked, but has no stored value to keep" });
  });
  const limit = limitOf(env, "environmentBytes");
  if (bytesOf(entries.flat().join("")) > limit) {
    throw new QuireError("LIMIT_EXCEEDED", `The environment is larger than the limit of ${formatBytes(limit)}.`);
  }
  return Object.fromEntries(entries);
}

export function maskEnvironment(environment: Environment): Environment {
  return Object.fromEntries(Object.keys(environment).map((name) => [name, SECRET_MASK]));
}
