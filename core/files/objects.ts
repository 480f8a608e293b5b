import { limits } from "../limits/index.ts";
import { MB } from "../limits/units.ts";
import { tooLarge } from "../streams.ts";

export type FileContent = ReadableStream<Uint8Array> | Blob | Uint8Array | string;

/** R2 wants every part but the last to be of one size, and no smaller than this. */
const PART_BYTES = 5 * MB;

/** Writes content to R2 and returns its size. On a failure nothing is left there. */
export async function putObject(
  bucket: R2Bucket,
  key: string,
  content: FileContent,
  maxBytes: number,
): Promise<number> {
  const most = Math.min(maxBytes, limits.files.fileBytes);
  if (content instanceof ReadableStream) return putStream(bucket, key, content, most);
  const bytes = typeof content === "string" ? new TextEncoder().encode(content) : content;
  const size = bytes instanceof Blob ? bytes.size : bytes.length;
  if (size > most) throw tooLarge("The file", most);
  await bucket.put(key, bytes);
  return size;
}

// R2 takes no stream of unknown length, so a stream goes up a part at a time, in flat memory.
async function putStream(
  bucket: R2Bucket,
  key: string,
  stream: ReadableStream<Uint8Array>,
  maxBytes: number,
): Promise<number> {
  let upload: R2MultipartUpload | undefined;
  const uploaded: R2UploadedPart[] = [];
  try {
    for await (const part of partsOf(stream, maxBytes)) {
      if (!upload && part.size < PART_BYTES) return await putObject(bucket, key, part, maxBytes);
      upload ??= await bucket.createMultipartUpload(key);
      uploaded.push(await upload.uploadPart(uploaded.length + 1, part));
    }
    return upload ? (await upload.complete(uploaded)).size : await putObject(bucket, key, "", maxBytes);
  } catch (error) {
    await upload?.abort().catch((cause: unknown) => console.error("An unfinished upload was left in R2:", cause));
    throw error;
  }
}

async function* partsOf(stream: ReadableStream<Uint8Array>, maxBytes: number): AsyncGenerator<Blob> {
  let chunks: Uint8Array[] = [];
  let total = 0;
  for await (let chunk of stream.values({ preventCancel: true })) {
    if (total + chunk.length > maxBytes) throw tooLarge("The file", maxBytes);
    while (chunk.length > 0) {
      const taken = chunk.subarray(0, PART_BYTES - (total % PART_BYTES));
      chunk = chunk.subarray(taken.length);
      chunks.push(taken);
      total += taken.length;
      if (total % PART_BYTES > 0) continue;
      yield new Blob(chunks);
      chunks = [];
    }
  }
  if (chunks.length > 0) yield new Blob(chunks);
}
