import { QuireError } from "./errors.ts";
import { KB, MB } from "./limits/units.ts";

/** 2097152 as "2 MB". */
export function formatBytes(bytes: number): string {
  const [unit, name] = bytes >= MB ? [MB, "MB"] : bytes >= KB ? [KB, "KB"] : [1, "bytes"];
  return `${Math.round((bytes / unit) * 10) / 10} ${name}`;
}

/** `what` starts the sentence, as in "The request body". */
export function tooLarge(what: string, maxBytes: number): QuireError {
  return new QuireError("TOO_LARGE", `${what} is larger than the limit of ${formatBytes(maxBytes)}.`);
}

/** Reads a stream whole, giving up as soon as it passes the limit. */
export async function readBounded(
  stream: ReadableStream<Uint8Array>,
  maxBytes: number,
  what: string,
): Promise<Uint8Array> {
  const chunks: Uint8Array[] = [];
  let length = 0;
  for await (const chunk of stream.values({ preventCancel: true })) {
    length += chunk.length;
    if (length > maxBytes) throw tooLarge(what, maxBytes);
    chunks.push(chunk);
  }
  const bytes = new Uint8Array(length);
  let offset = 0;
  for (const chunk of chunks) {
    bytes.set(chunk, offset);
    offset += chunk.length;
  }
  return bytes;
}
