import type { Base64, DigestEncoding, KeyEncoding } from "../../../../sdk/function-api.ts";

export function toBytes(value: unknown, encoding: KeyEncoding = "utf8"): Uint8Array {
  if (value instanceof Uint8Array) return value;
  if (value instanceof ArrayBuffer) return new Uint8Array(value);
  if (typeof value !== "string") throw new TypeError(`Expected text or bytes, and got ${typeof value}.`);
  if (encoding === "hex") return Uint8Array.fromHex(value);
  if (encoding === "base64") return Uint8Array.fromBase64(value.replaceAll("-", "+").replaceAll("_", "/"));
  if (/^utf-?8$/i.test(encoding)) return new TextEncoder().encode(value);
  throw new TypeError(`"${encoding}" is not one of the encodings utf8, base64 and hex.`);
}

export function fromBytes(bytes: Uint8Array, encoding: DigestEncoding): string {
  if (encoding === "hex") return bytes.toHex();
  return bytes.toBase64({ alphabet: encoding, omitPadding: encoding === "base64url" });
}

export const base64: Base64 = {
  encode: (text) => toBytes(text).toBase64(),
  decode: (encoded) => new TextDecoder().decode(toBytes(encoded, "base64")),
};
