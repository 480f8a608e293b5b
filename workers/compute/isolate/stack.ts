import type { Insertion } from "../protocol.ts";

/** One frame of a stack, as V8 gives it. */
interface CallSite {
  getFileName(): string | undefined;
  getFunctionName(): string | null;
  getLineNumber(): number;
  getColumnNumber(): number;
}

const FILE = "function.js";

/** Makes every `error.stack` show the user's frames only, at the lines and columns of the code as it was saved. */
export function mapStacks(insertions: readonly Insertion[]): void {
  const describeFrame = (frame: CallSite): string => {
    const line = frame.getLineNumber();
    const place = `${FILE}:${line}:${originalColumn(insertions, line, frame.getColumnNumber() - 1) + 1}`;
    const name = frame.getFunctionName();
    return name ? `    at ${name} (${place})` : `    at ${place}`;
  };
  const isUsers = (frame: CallSite): boolean =>
    Boolean(frame.getFileName()?.endsWith(FILE)) && frame.getFunctionName() !== "exports.evaluate";

  Object.assign(Error, {
    stackTraceLimit: 30,
    prepareStackTrace: (error: Error, frames: CallSite[]): string =>
      [Error.prototype.toString.call(error), ...frames.filter(isUsers).map(describeFrame)].join("\n"),
  });
}

function originalColumn(insertions: readonly Insertion[], line: number, shifted: number): number {
  let column = shifted;
  for (const [at, start, length] of insertions) {
    if (at === line && column > start) column = Math.max(start, column - length);
  }
  return column;
}
