import { sha256 } from "@noble/hashes/sha2.js";

const HASH_LENGTH = 12;
const TYPES: Record<string, string> = {
  js: "text/javascript; charset=utf-8",
  css: "text/css; charset=utf-8",
  svg: "image/svg+xml",
};

export interface Asset {
  /** Holds a hash of the text, so that a browser may keep it for ever. */
  url: string;
  type: string;
  text: string;
}

export function asset(name: string, extension: "js" | "css" | "svg", text: string): Asset {
  const hash = sha256(new TextEncoder().encode(text)).toHex().slice(0, HASH_LENGTH);
  return { url: `/_/assets/${name}.${hash}.${extension}`, type: TYPES[extension] ?? "text/plain", text };
}
