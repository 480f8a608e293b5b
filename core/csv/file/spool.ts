import { newId } from "../../ids.ts";
import { limits } from "../../limits/index.ts";
import { tooLarge } from "../../streams.ts";

export type CsvInput = ReadableStream<Uint8Array> | Blob | Uint8Array | string;

/** Reads the file from its start, as often as it is called. */
export type Spool = () => AsyncGenerator<Uint8Array>;

const PREFIX = "imports/";

/** Keeps an upload for as long as `work` takes: its last piece in memory, and any before that in R2. */
export async function withSpool<Result>(
  bucket: R2Bucket,
  input: CsvInput,
  work: (spool: Spool) => Promise<Result>,
): Promise<Result> {
  const { fileBytes, pieceBytes, batchBytes } = limits.csv;
  const folder = `${PREFIX}${newId()}/`;
  const keys: string[] = [];
  const held = new Uint8Array(pieceBytes);
  let heldBytes = 0;

  async function* spool(): AsyncGenerator<Uint8Array> {
    for (const key of [...keys, undefined]) {
      const piece = key === undefined ? held.subarray(0, heldBytes) : await readPiece(bucket, key);
      for (let start = 0; start < piece.length; start += batchBytes) yield piece.subarray(start, start + batchBytes);
    }
  }

  try {
    const stream: ReadableStream<Uint8Array> = input instanceof ReadableStream ? input : new Blob([input]).stream();
    for await (let chunk of stream.values({ preventCancel: true })) {
      if (keys.length * pieceBytes + heldBytes + chunk.length > fileBytes) throw tooLarge("The file", fileBytes);
      while (chunk.length > 0) {
        if (heldBytes === pieceBytes) {
          const key = folder + keys.length;
          keys.push(key);
          await bucket.put(key, held);
          heldBytes = 0;
        }
        const taken = chunk.subarray(0, pieceBytes - heldBytes);
        held.set(taken, heldBytes);
        heldBytes += taken.length;
        chunk = chunk.subarray(taken.length);
      }
    }
    return await work(spool);
  } finally {
    if (keys.length > 0) await discard(bucket, keys).catch((error) => console.error("An upload remains in R2:", error));
  }
}

async function readPiece(bucket: R2Bucket, key: string): Promise<Uint8Array> {
  const object = await bucket.get(key);
  if (!object) throw new Error(`${key} has gone from R2 during its import.`);
  return new Uint8Array(await object.arrayBuffer());
}

/** Deletes these pieces, and those of any import that was killed long ago. */
async function discard(bucket: R2Bucket, keys: string[]): Promise<void> {
  await bucket.delete(keys);
  const { objects } = await bucket.list({ prefix: PREFIX });
  const abandoned = objects.filter(({ uploaded }) => Date.now() - uploaded.getTime() > limits.csv.abandonedPiecesMs);
  if (abandoned.length > 0) await bucket.delete(abandoned.map(({ key }) => key));
}
