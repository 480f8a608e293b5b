import load from "isolate:require.js";
import type { Tools, Utils } from "../../../../sdk/function-api.ts";
import { fromBytes, toBytes } from "./encodings.ts";

const RSA = { name: "RSASSA-PKCS1-v1_5", hash: "SHA-256" };

export const apiCrypto: Tools["crypto"] = {
  sha256: (data, options) => utilsCrypto.sha256(data, options?.encoding ?? "base64"),

  hmacSha256(key, data, options) {
    const signature = load("./digests.js").hmac("sha256", toBytes(key, options?.keyEncoding), toBytes(data));
    return fromBytes(signature, options?.encoding ?? "base64");
  },

  async rsaSign(privateKey, data, options) {
    const encoded = /-----BEGIN PRIVATE KEY-----([^-]+)-/.exec(privateKey)?.[1];
    if (!encoded) throw new TypeError('The key must be PKCS #8 in PEM, which starts "-----BEGIN PRIVATE KEY-----".');
    const key = await crypto.subtle.importKey("pkcs8", toBytes(encoded, "base64"), RSA, false, ["sign"]);
    return fromBytes(new Uint8Array(await crypto.subtle.sign(RSA, key, toBytes(data))), options?.encoding ?? "base64");
  },

  async signJwt(claims, key, { algorithm = key.includes("PRIVATE KEY") ? "RS256" : "HS256", header } = {}) {
    if (algorithm !== "HS256" && algorithm !== "RS256") throw new TypeError("The algorithm must be HS256 or RS256.");
    const parts = [{ typ: "JWT", ...header, alg: algorithm }, claims];
    const signed = parts.map((part) => fromBytes(toBytes(JSON.stringify(part)), "base64url")).join(".");
    const sign = algorithm === "RS256" ? apiCrypto.rsaSign : apiCrypto.hmacSha256;
    return `${signed}.${await sign(key, signed, { encoding: "base64url" })}`;
  },
};

export const utilsCrypto: Utils["crypto"] = {
  sha256: (data, encoding = "hex") => fromBytes(load("./digests.js").digest("sha256", toBytes(data)), encoding),
  hmac: (algorithm, data, secret, encoding = "hex") =>
    fromBytes(load("./digests.js").hmac(algorithm, toBytes(secret), toBytes(data)), encoding),
  uuid: () => crypto.randomUUID(),
};
