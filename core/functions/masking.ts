import type { Json } from "../json.ts";
import { SECRET_MASK } from "../secrets.ts";

// Hiding every "1" or "true" would ruin a log, and would tell its reader the value.
const SHORTEST_SECRET = 4;
const NOT_SECRETS = ["true", "false", "null"];

export type Masker = (text: string) => string;

/** Hides each secret in text, also where it has been escaped for JSON, a URL or a form, or turned into Base64. */
export function maskerOf(secrets: readonly Json[]): Masker {
  const forms = secrets
    .flatMap(textsIn)
    .filter((secret) => secret.length >= SHORTEST_SECRET && !NOT_SECRETS.includes(secret))
    .flatMap((secret) => [
      secret,
      JSON.stringify(secret).slice(1, -1),
      encodeURIComponent(secret.toWellFormed()),
      new URLSearchParams({ "": secret }).toString().slice("=".length),
      new TextEncoder().encode(secret).toBase64({ omitPadding: true }),
      ...withinBase64(secret),
    ]);
  const longestFirst = [...new Set(forms)].sort((left, right) => right.length - left.length);
  return (text) => longestFirst.reduce((masked, form) => masked.replaceAll(form, SECRET_MASK), text);
}

/**
 * A secret within longer Base64, as in a Basic header. It can start at any of three places in a group of bytes, and
 * the characters at its ends depend on its neighbours, so they are left out.
 */
function withinBase64(secret: string): string[] {
  const forms = [0, 1, 2].map((before) => {
    const bytes = new TextEncoder().encode(" ".repeat(before) + secret);
    return bytes.toBase64().slice(Math.ceil((before * 4) / 3), Math.floor((bytes.length * 4) / 3));
  });
  return forms.filter((form) => form.length >= SHORTEST_SECRET);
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
