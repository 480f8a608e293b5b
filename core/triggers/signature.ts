import * as z from "zod";
import { QuireError } from "../errors.ts";
import { limits } from "../limits/index.ts";
import { SECOND } from "../limits/units.ts";
import { isSameSecret } from "../secrets.ts";

const HASHES = { sha1: "SHA-1", sha256: "SHA-256", sha512: "SHA-512" };
const headerName = z.string().regex(/^[\w-]+$/, "must be a header's name");

export const signatureSchema = z.strictObject({
  secret: z.string().min(1),
  scheme: z.enum(["hmac", "github", "stripe"]).default("hmac"),
  header: headerName.optional(),
  algorithm: z.enum(["sha1", "sha256", "sha512"]).default("sha256"),
  timestampHeader: headerName.optional().describe("If given, the signed text is `<timestamp>.<body>`."),
  toleranceSeconds: z.int().min(1).default(limits.functions.signatureToleranceSeconds),
  rejectReplays: z.boolean().optional().describe("On by default where a timestamp is signed."),
});

export type SignatureSettings = z.output<typeof signatureSchema>;

const DEFAULT_HEADERS = { hmac: "X-Signature", github: "X-Hub-Signature-256", stripe: "Stripe-Signature" };

/** Checks a request's signature over its raw body. Gives the key that a replay would share, if replays are refused. */
export async function verifySignature(
  settings: SignatureSettings,
  headers: Headers,
  body: Uint8Array,
): Promise<string | null> {
  const { signatures, timestamp } = claimOf(settings, headers);
  const encoder = new TextEncoder();
  const hmac = { name: "HMAC", hash: HASHES[settings.algorithm] };
  const key = await crypto.subtle.importKey("raw", encoder.encode(settings.secret), hmac, false, ["sign"]);
  const signed = await new Blob([timestamp === undefined ? "" : `${timestamp}.`, body]).bytes();
  const digest = new Uint8Array(await crypto.subtle.sign("HMAC", key, signed));

  const matches = (given: string): boolean =>
    isSameSecret(given.toLowerCase(), digest.toHex()) || isSameSecret(given, digest.toBase64());
  if (!signatures.some(matches)) throw refusal("The signature does not match the body.");
  const isFresh = Math.abs(Date.now() / SECOND - Number(timestamp)) <= settings.toleranceSeconds;
  if (timestamp !== undefined && !isFresh) {
    throw refusal(`The signed timestamp is not within ${settings.toleranceSeconds} seconds of now.`);
  }
  return (settings.rejectReplays ?? timestamp !== undefined) ? digest.toHex() : null;
}

function claimOf(settings: SignatureSettings, headers: Headers): { signatures: string[]; timestamp?: string } {
  const required = (name: string): string => {
    const value = headers.get(name);
    if (!value) throw refusal(`The header ${name} is missing.`);
    return value;
  };
  const value = required(settings.header ?? DEFAULT_HEADERS[settings.scheme]);
  if (settings.scheme === "stripe") {
    const parts = new URLSearchParams(value.replaceAll(/,\s*/g, "&"));
    return { signatures: parts.getAll("v1"), timestamp: parts.get("t") ?? "" };
  }
  const timestamp = settings.timestampHeader && required(settings.timestampHeader);
  return { signatures: [value.replace(`${settings.algorithm}=`, "")], timestamp };
}

function refusal(message: string): QuireError {
  return new QuireError("UNAUTHORIZED", message);
}
