// Web Crypto is asynchronous, and these calls are not.
import { hmac as keyedHash } from "@noble/hashes/hmac.js";
import { md5, sha1 } from "@noble/hashes/legacy.js";
import { sha256, sha384, sha512 } from "@noble/hashes/sha2.js";
import type { CHash } from "@noble/hashes/utils.js";

const HASHES = new Map<string, CHash>(Object.entries({ md5, sha1, sha256, sha384, sha512 }));

function hashNamed(algorithm: string): CHash {
  const hash = HASHES.get(String(algorithm).toLowerCase().replace("-", ""));
  if (!hash) throw new TypeError(`"${algorithm}" is not one of the hashes ${[...HASHES.keys()].join(", ")}.`);
  return hash;
}

export function digest(algorithm: string, data: Uint8Array): Uint8Array {
  return hashNamed(algorithm)(data);
}

export function hmac(algorithm: string, key: Uint8Array, data: Uint8Array): Uint8Array {
  return keyedHash(hashNamed(algorithm), key, data);
}
