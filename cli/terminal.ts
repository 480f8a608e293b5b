import { createInterface } from "node:readline/promises";
import { styleText } from "node:util";

// Results go to standard output. Progress and questions go to standard error, so a pipe gets only results.

export function print(text = ""): void {
  process.stdout.write(`${text}\n`);
}

export function printJson(value: unknown): void {
  print(JSON.stringify(value, null, 2));
}

export function note(text: string): void {
  process.stderr.write(`${clearLine()}${text}\n`);
}

/** Colours text only for a terminal that wants colour. */
export function styled(style: Parameters<typeof styleText>[0], text: string): string {
  return styleText(style, text, { validateStream: true });
}

function clearLine(): string {
  return process.stderr.isTTY ? "\r\x1b[2K" : "";
}

const LOG_EVERY_MS = 2000;
let lastLogged = Date.now();

/** Says how long work is going: in place on a terminal, and now and then in a log. */
export function progress(text: string): void {
  if (process.stderr.isTTY) {
    process.stderr.write(`${clearLine()}${text}`);
  } else if (Date.now() - lastLogged >= LOG_EVERY_MS) {
    lastLogged = Date.now();
    note(text);
  }
}

export function endProgress(): void {
  process.stderr.write(clearLine());
}

/** Asks a person at a terminal. A script has already said what it wants by running the command. */
export async function confirm(question: string): Promise<boolean> {
  if (!process.stdin.isTTY) return true;
  const terminal = createInterface({ input: process.stdin, output: process.stderr });
  try {
    return /^y(es)?$/i.test((await terminal.question(`${question} [y/N] `)).trim());
  } finally {
    terminal.close();
  }
}
