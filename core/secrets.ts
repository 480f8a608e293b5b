import type { Env } from "./env.ts";
import { QuireError } from "./errors.ts";

/** Stands for a secret in answers. Sent back in an update, it keeps the value. */
export const SECRET_MASK = "********";

const SEALED_FORMAT = "v1";
const encoder = new TextEncoder();

function toBase64Url(bytes: ArrayBuffer | Uint8Array): string {
  return new Uint8Array(bytes).toBase64({ alphabet: "base64url", omitPadding: true });
}

/** 256 random bits, safe in a URL. */
export function randomToken(): string {
  return toBase64Url(crypto.getRandomValues(new Uint8Array(32)));
}

export async function sha256(text: string): Promise<string> {
  return new Uint8Array(await crypto.subtle.digest("SHA-256", encoder.encode(text))).toHex();
}

/** Compares in a time that does not depend on where the two differ. */
export function isSameSecret(given: string, expected: string): boolean {
  const [left, right] = [encoder.encode(given), encoder.encode(expected)];
  const isSameLength = left.length === right.length;
  return crypto.subtle.timingSafeEqual(left, isSameLength ? right : left) && isSameLength;
}

/** Encrypts text for storage. */
export async function seal(env: Env, text: string): Promise<string> {
  const iv = crypto.getRandomValues(new Uint8Array(12));
  const sealed = await crypto.subtle.encrypt({ name: "AES-GCM", iv }, await keyFor(env, "seal"), encoder.encode(text));
  return [SEALED_FORMAT, toBase64Url(iv), toBase64Url(sealed)].join(".");
}

export async function unseal(env: Env, sealed: string): Promise<string> {
  const key = await keyFor(env, "seal");
  try {
    const [iv, bytes] = sealed
      .split(".")
      .slice(1)
      .map((part) => Uint8Array.fromBase64(part, { alphabet: "base64url" }));
    const opened = await crypto.subtle.decrypt({ name: "AES-GCM", iv }, key, bytes ?? new Uint8Array());
    return new TextDecoder("utf-8", { fatal: true, ignoreBOM: true }).decode(opened);
  } catch (cause) {
    const advice = "A stored secret does not open with this QUIRE_SECRET_KEY. Restore the key that it was saved with.";
    throw new QuireError("NOT_CONFIGURED", advice, { cause });
  }
}

/** Seals named secrets together. None are stored as null, which needs no key. */
export async function sealObject(env: Env, secrets: object): Promise<string | null> {
  return Object.keys(secrets).length > 0 ? seal(env, JSON.stringify(secrets)) : null;
}

export async function unsealObject<Value>(env: Env, sealed: string | null): Promise<Record<string, Value>> {
  return sealed === null ? {} : JSON.parse(await unseal(env, sealed));
}

/** A signature over `text`. One made for one purpose is worthless for another. */
export async function sign(env: Env, purpose: string, text: string): Promise<string> {
  return toBase64Url(
    await crypto.subtle.sign("HMAC", await keyFor(env, "sign"), encoder.encode(`${purpose}\n${text}`)),
  );
}

const KEY_KINDS = {
  seal: { algorithm: { name: "AES-GCM", length: 256 }, usages: ["encrypt", "decrypt"] },
  sign: { algorithm: { name: "HMAC", hash: "SHA-256", length: 256 }, usages: ["sign"] },
};
const derivedKeys = new Map<string, CryptoKey>();

async function keyFor(env: Env, kind: keyof typeof KEY_KINDS): Promise<CryptoKey> {
  const secret = env.QUIRE_SECRET_KEY;
  if (!secret) {
    const advice =
      "QUIRE_SECRET_KEY is not set. Run `npx wrangler secret put QUIRE_SECRET_KEY` with a long random value.";
    throw new QuireError("NOT_CONFIGURED", advice);
  }
  const name = `${kind}:${secret}`;
  let key = derivedKeys.get(name);
  if (!key) {
    const material = await crypto.subtle.importKey("raw", encoder.encode(secret), "HKDF", false, ["deriveKey"]);
    const hkdf = { name: "HKDF", hash: "SHA-256", salt: new ArrayBuffer(0), info: encoder.encode(`quire ${kind}`) };
    key = await crypto.subtle.deriveKey(hkdf, material, KEY_KINDS[kind].algorithm, false, KEY_KINDS[kind].usages);
    derivedKeys.set(name, key);
  }
  return key;
}
