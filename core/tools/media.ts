import { QuireError } from "../errors.ts";
import { findFiles, signedFileUrl, storeFile } from "../files/index.ts";
import { limits } from "../limits/index.ts";
import type { Scope } from "../scope.ts";

/** How each kind of file begins, read as Latin-1. */
const SIGNATURES: [RegExp, string][] = [
  [/^\x89PNG/, "png"],
  [/^\xff\xd8\xff/, "jpg"],
  [/^GIF8/, "gif"],
  [/^RIFF.{4}WEBP/s, "webp"],
  [/^.{4}ftypavif/s, "avif"],
  [/^.{4}ftyp/s, "mp4"],
  [/^.E\xdf\xa3/s, "webm"],
  [/^OggS/, "ogv"],
  [/<svg[\s>]/, "svg"],
];
const SIGNATURE_BYTES = 512;
const HASH_BYTES = 20;

/** The address of an image or video that a handler gave as bytes. Equal bytes are stored once, however often shown. */
export async function storeMedia(scope: Scope, bytes: Uint8Array): Promise<string> {
  const id = `media-${new Uint8Array(await crypto.subtle.digest("SHA-256", bytes), 0, HASH_BYTES).toHex()}`;
  if (!(await findFiles(scope, [id])).has(id)) {
    const start = String.fromCharCode(...bytes.subarray(0, SIGNATURE_BYTES));
    const name = `${id}.${SIGNATURES.find(([signature]) => signature.test(start))?.[1] ?? "bin"}`;
    const file = { id, name, folder: "/tools/media", content: bytes, maxBytes: limits.tools.mediaBytes };
    await storeFile(scope, file).catch((error: unknown) => {
      const lostRace = error instanceof QuireError && error.code === "CONFLICT";
      if (!lostRace) throw error;
    });
  }
  return signedFileUrl(scope, { id }, { lifetimeMs: limits.files.longestLinkMs });
}
