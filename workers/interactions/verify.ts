import { env } from "cloudflare:workers";
import { verifyKey } from "discord-interactions";
import { QuireError } from "../../core/errors.ts";
import { limits } from "../../core/limits/index.ts";
import { SECOND } from "../../core/limits/units.ts";
import { readBody } from "../http/body.ts";

const SIGNATURE = /^[\da-f]{128}$/i;
const PUBLIC_KEY = /^[\da-f]{64}$/i;

let publicKey: CryptoKey | undefined;

async function importPublicKey(): Promise<CryptoKey> {
  const hex = env.DISCORD_PUBLIC_KEY?.trim() ?? "";
  if (!PUBLIC_KEY.test(hex)) {
    const advice = "Set DISCORD_PUBLIC_KEY to the 64 hexadecimal digits that Discord's developer portal shows.";
    throw new QuireError("NOT_CONFIGURED", advice);
  }
  return crypto.subtle.importKey("raw", Uint8Array.fromHex(hex), "Ed25519", false, ["verify"]);
}

/** The body of a request that Discord signed a short while ago. */
export async function readSignedBody(request: Request): Promise<Uint8Array> {
  const signature = request.headers.get("X-Signature-Ed25519") ?? "";
  const timestamp = request.headers.get("X-Signature-Timestamp") ?? "";
  const body = await readBody(request, limits.discord.interactionBytes);
  const refuse = (problem: string): QuireError => new QuireError("UNAUTHORIZED", `The request's ${problem}.`);

  if (!SIGNATURE.test(signature)) throw refuse("signature is missing or malformed");
  const isRecent = Math.abs(Date.now() - Number(timestamp) * SECOND) <= limits.discord.signatureAgeMs;
  if (!isRecent) throw refuse("timestamp is missing, or too far from the present");
  publicKey ??= await importPublicKey();
  if (!(await verifyKey(body, signature, timestamp, publicKey))) throw refuse("signature is wrong");
  return body;
}
