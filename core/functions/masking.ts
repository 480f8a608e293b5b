import type { Json } from "../view/json.ts";

/** Stands for a secret in answers. Sent back in an update, it keeps the value. */
export const MASK = "********";

// Hiding every "1" or "true" would ruin a log, and would tell its reader the value.
const SHORTEST_SECRET = 4;
const NOT_SECRETS = ["true", "false", "null"];

export type Masker = (text: string) => string;

/** Hides each secret in text, also where it has been escaped for JSON or a URL, or turned into Base64. */
export function maskerOf(secrets: readonly Json[]): Masker {
  const forms = secrets
    .flatMap(textsIn)
    .filter((secret) => secret.length >= SHORTEST_SECRET && !NOT_SECRETS.includes(secret))
    .flatMap((secret) => [
      secret,
      JSON.stringify(secret).slice(1, -1),
      encodeURIComponent(secret.toWellFormed()),
      new TextEncoder().encode(secret).toBase64({ omitPadding: true }),
    ]);
  const longestFirst = [...new Set(forms)].sort((left, right) => right.length - left.length);
  return (text) => longestFirst.reduce((masked, form) => masked.replaceAll(form, MASK), text);
}

export function maskJson(value: Json, mask: Masker): Json {
  if (typeof value === "string") return mask(value);
  if (Array.isArray(value)) return value.map((item) => maskJson(item, mask));
  if (typeof value !== "object" || value === null) return value;
  return Object.fromEntries(Object.entries(value).map(([key, item]) => [mask(key), maskJson(item, mask)]));
}

function textsIn(value: Json): string[] {
  return typeof value === "object" && value !== null ? Object.values(value).flatMap(textsIn) : [String(value)];
}
