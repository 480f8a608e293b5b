import { createWriteStream } from "node:fs";
import { rename, rm } from "node:fs/promises";
import type { Writable } from "node:stream";
import { messageOf } from "../../core/errors.ts";
import { CliError } from "../cli-error.ts";

const OWNER_ONLY = 0o600;

/** The file appears only once it is whole, so a failure never spoils an earlier one of the same name. */
export async function saveFile(path: string, write: (file: Writable) => Promise<void>): Promise<void> {
  const partial = `${path}.${process.pid}.partial`;
  try {
    await write(createWriteStream(partial, { mode: OWNER_ONLY, flush: true }));
    await rename(partial, path);
  } catch (cause) {
    await rm(partial, { force: true });
    throw cause instanceof CliError ? cause : new CliError(`Could not write ${path}: ${messageOf(cause)}`, { cause });
  }
}
