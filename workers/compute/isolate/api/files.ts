import type { FileCalls, FileResult } from "../../../../sdk/function-api.ts";
import type { Run } from "../run.ts";
import { toCSV } from "./csv.ts";
import { toBytes } from "./encodings.ts";

const MEGABYTE = 1024 * 1024;

const toJSON: FileCalls["toJSON"] = (value, { pretty = false, indent = 2 } = {}) =>
  JSON.stringify(value, null, pretty ? indent : undefined);

export function fileCalls(run: () => Run): FileCalls {
  const store = async (content: () => unknown, name: string, options: StoreOptions = {}): Promise<FileResult> => {
    try {
      return await storeFile(run(), content(), name, options);
    } catch (error) {
      return { success: false, error: error instanceof Error ? error.message : String(error) };
    }
  };
  return {
    toCSV,
    toJSON,
    storeFile: (content, name, options) => store(() => content, name, options),
    storeAsCSV: (rows, name, options) => store(() => toCSV(rows, options), name, { ...options, mimeType: "text/csv" }),
    storeAsJSON: (value, name, options) =>
      store(() => toJSON(value, options), name, { ...options, mimeType: "application/json" }),
  };
}

type StoreOptions = NonNullable<Parameters<FileCalls["storeFile"]>[2]>;

async function storeFile(run: Run, content: unknown, name: string, options: StoreOptions): Promise<FileResult> {
  const { mimeType, encoding = "utf8", folder = "/root/shared", isPublic } = options;
  let size = 0;
  for (const piece of piecesOf(content, encoding)) size += piece.length;
  if (size > run.limits.fileBytes) {
    const [given, most] = [size, run.limits.fileBytes].map((bytes) => Math.ceil(bytes / MEGABYTE));
    throw new Error(`File size (${given}MB) exceeds maximum allowed (${most}MB)`);
  }

  const pieces = piecesOf(content, encoding);
  const stream = new ReadableStream<Uint8Array>({
    pull(controller): void {
      const { done, value } = pieces.next();
      if (done) controller.close();
      else controller.enqueue(value);
    },
  });
  return run.call("files.store", { name, contentType: mimeType, folder, isPublic }, stream);
}

/** The content's bytes a megabyte at a time, so that a large file is never in memory twice. */
function* piecesOf(content: unknown, encoding: "utf8" | "base64"): Generator<Uint8Array> {
  if (typeof content !== "string") {
    yield toBytes(content);
    return;
  }
  const text = encoding === "base64" ? content.replace(/^data:[^,]*,|\s+/g, "") : content;
  for (let start = 0, end = 0; start < text.length; start = end) {
    const splitsACharacter = (text.codePointAt(start + MEGABYTE - 1) ?? 0) > 0xffff;
    end = start + MEGABYTE + (splitsACharacter ? 1 : 0);
    yield toBytes(text.slice(start, end), encoding);
  }
}
