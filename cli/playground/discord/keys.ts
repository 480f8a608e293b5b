import { createPrivateKey, createPublicKey, hkdfSync, type KeyObject, sign } from "node:crypto";

export interface Credentials {
  applicationId: string;
  botToken: string;
  clientSecret: string;
}

export interface Keys extends Credentials {
  privateKey: KeyObject;
  /** In hex, as Discord's portal shows it. */
  publicKey: string;
}

/** What comes before the 32 bytes of an Ed25519 key in PKCS #8. */
const PKCS8_PREFIX = Buffer.from("302e020100300506032b657004220420", "hex");

/** The same seed always gives the same keys. */
export function keysFrom(seed: string, given: Partial<Credentials>): Keys {
  const derive = (purpose: string): Buffer => Buffer.from(hkdfSync("sha256", seed, "", purpose, 32));
  const key = Buffer.concat([PKCS8_PREFIX, derive("signing")]);
  const privateKey = createPrivateKey({ key, format: "der", type: "pkcs8" });
  return {
    privateKey,
    publicKey: createPublicKey(privateKey).export({ format: "der", type: "spki" }).subarray(-32).toString("hex"),
    applicationId: given.applicationId ?? "500000000000000001",
    botToken: given.botToken ?? `playground.${derive("bot").toString("base64url")}`,
    clientSecret: given.clientSecret ?? derive("client").toString("base64url"),
  };
}

export function signedHeaders(
  keys: Keys,
  body: string,
  seconds = Math.floor(Date.now() / 1000),
): Record<string, string> {
  return {
    "Content-Type": "application/json",
    "User-Agent": "Discord-Interactions/1.0 (+https://discord.com)",
    "X-Signature-Timestamp": String(seconds),
    "X-Signature-Ed25519": sign(null, Buffer.from(`${seconds}${body}`), keys.privateKey).toString("hex"),
  };
}
