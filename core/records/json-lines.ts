import { invalid, messageOf } from "../errors.ts";
import { limits } from "../limits/index.ts";
import { tooLarge } from "../streams.ts";
import type { ImportRow } from "./import.ts";

/** Reads a stream with one record's data on each line, as chunks for `importRecords`. */
export async function* readJsonLines(stream: ReadableStream<Uint8Array>): AsyncGenerator<ImportRow[]> {
  const { storedRowBytes, recordBytes } = limits.data;
  const decoder = new TextDecoder("utf-8", { fatal: true, ignoreBOM: false });
  let pending = "";
  let linesRead = 0;

  function decode(bytes?: Uint8Array): string {
    try {
      return decoder.decode(bytes, { stream: bytes !== undefined });
    } catch {
      throw invalid({ field: "body", message: "is not valid UTF-8" });
    }
  }

  function take(length: number): ImportRow[] {
    const lines = pending.slice(0, length).split("\n");
    const first = linesRead + 1;
    pending = pending.slice(length + 1);
    linesRead += lines.length;
    return lines.flatMap((line, index) => (line.trim() === "" ? [] : [parseLine(line, first + index)]));
  }

  for await (const bytes of stream.values({ preventCancel: true })) {
    pending += decode(bytes);
    if (pending.length < recordBytes / 4) continue;
    const end = pending.lastIndexOf("\n");
    if (end !== -1) yield take(end);
    if (pending.length > storedRowBytes) throw tooLarge(`Row ${linesRead + 1}`, recordBytes);
  }
  pending += decode();
  yield take(pending.length);
}

function parseLine(line: string, row: number): ImportRow {
  try {
    return { row, data: JSON.parse(line) };
  } catch (error) {
    return { row, problems: [{ field: "", message: `is not valid JSON (${messageOf(error)})` }] };
  }
}
