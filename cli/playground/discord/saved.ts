import { existsSync, readFileSync, renameSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { CliError } from "../../cli-error.ts";
import type { DirectoryData } from "./directory.ts";
import type { Command, Message } from "./model.ts";
import { sampleDirectory } from "./samples.ts";
import type { World } from "./world.ts";

export interface Saved {
  directory: DirectoryData;
  messages: Message[];
  commands: Command[];
}

const FILE = "chat.json";
const VERSION = 1;
const SAVED_MESSAGES = 2000;
const SAVE_DELAY_MS = 200;

/** The chat as it was left, or a new one. Attachments' addresses move to this start's origin. */
export function loadSaved(folder: string | null, origin: string): Saved {
  const file = folder && join(folder, FILE);
  if (!file || !existsSync(file)) return { directory: sampleDirectory(), messages: [], commands: [] };
  try {
    const text = readFileSync(file, "utf8");
    const saved = JSON.parse(text) as { version: number; origin: string };
    if (saved.version !== VERSION) throw new Error(`its version is ${saved.version}, not ${VERSION}`);
    return JSON.parse(text.replaceAll(`${saved.origin}/attachments/`, `${origin}/attachments/`));
  } catch (error) {
    const reason = (error as Error).message;
    throw new CliError(`The playground's chat cannot be read (${reason}). Delete ${file} to start an empty one.`);
  }
}

/** Saves soon after each change. The function that it returns saves what is left, and stops. */
export function keepSaving(world: World, folder: string): () => void {
  const file = join(folder, FILE);
  let timer: NodeJS.Timeout | undefined;

  function save(): void {
    clearTimeout(timer);
    timer = undefined;
    if (!existsSync(folder)) return;
    const messages = [...world.messages.values()].slice(-SAVED_MESSAGES);
    const saved: Saved = { directory: world.directory.data, messages, commands: world.commands };
    writeFileSync(`${file}.new`, JSON.stringify({ version: VERSION, origin: world.origin, ...saved }));
    renameSync(`${file}.new`, file);
  }
  function saveSoon(): void {
    timer ??= setTimeout(save, SAVE_DELAY_MS);
  }

  world.on("change", saveSoon);
  return () => {
    world.off("change", saveSoon);
    if (timer) save();
  };
}
