/// <reference path="./app-module.d.ts" />
import { QuireError } from "../../core/errors.ts";
import { MessageCommand, SlashCommand, UserCommand } from "./commands/command.ts";
import type { ChatCommand } from "./commands/definitions.ts";
import { TemplateModal } from "./commands/template-modal.ts";
import { Page, type PageClass } from "./pages/page.ts";

interface AppFile {
  /** Its path below its folder, with no extension. */
  segments: string[];
  module: { default?: unknown; [name: string]: unknown };
}

export type AppFiles = Record<"chat" | "user" | "message" | "pages" | "modals", AppFile[]>;

export interface DiscordApp {
  chat: ChatCommand[];
  user: UserCommand[];
  message: MessageCommand[];
  pages: Map<string, PageClass>;
  modals: Map<string, TemplateModal>;
}

const META = "_meta";
let app: DiscordApp | undefined;

/** Evaluates the app's Discord code, on first use. */
export async function loadApp(): Promise<DiscordApp> {
  if (app) return app;
  const { default: files } = await import("quire:app/discord");
  app ??= {
    chat: chatCommands(files.chat, 0),
    user: exportsOf(files.user, UserCommand),
    message: exportsOf(files.message, MessageCommand),
    pages: byId(files.pages.flatMap(pageOf), "pageId"),
    modals: byId(exportsOf<TemplateModal>(files.modals, TemplateModal), "customId"),
  };
  return app;
}

function mistake(message: string): QuireError {
  return new QuireError("VALIDATION_FAILED", message);
}

/** A file with no default export is a helper. */
function exportsOf<Made>(files: readonly AppFile[], Kind: new (...args: never[]) => Made): Made[] {
  return files.flatMap(({ segments, module }) => {
    if (module.default instanceof Kind) return [module.default];
    if (module.default === undefined || segments.at(-1) === META) return [];
    throw mistake(`The default export of "${segments.join("/")}" must be a ${Kind.name.replace(/^_|\d+$/g, "")}.`);
  });
}

function chatCommands(files: readonly AppFile[], depth: number): ChatCommand[] {
  const isHere = ({ segments }: AppFile): boolean => segments.length === depth + 1;
  const deeper = files.filter((file) => !isHere(file));
  const folders = [...Map.groupBy(deeper, ({ segments }) => segments[depth] ?? "")].map(([name, inside]) => {
    const meta = inside.find(({ segments }) => segments[depth + 1] === META)?.module;
    const commandInfo = { description: name, ...(meta?.default as object), ...meta, name };
    return { commandInfo, children: chatCommands(inside, depth + 1) };
  });
  const commands = exportsOf<SlashCommand>(files.filter(isHere), SlashCommand);
  return [...commands, ...folders.filter(({ children }) => children.length > 0)];
}

function pageOf({ segments, module }: AppFile): PageClass[] {
  if (typeof module.default !== "function" || !(module.default.prototype instanceof Page)) return [];
  const page = module.default as PageClass;
  const file = `discord/pages/${segments.join("/")}`;
  if (!page.pageId) throw mistake(`The page in ${file} needs a static pageId.`);
  if (module.deserializeState) page.deserializeState = module.deserializeState as PageClass["deserializeState"];
  return [page];
}

function byId<Key extends string, Item extends Record<Key, string>>(items: Item[], key: Key): Map<string, Item> {
  const found = new Map<string, Item>();
  for (const item of new Set(items)) {
    if (found.has(item[key])) throw mistake(`The ${key} "${item[key]}" is used twice. Each needs its own.`);
    found.set(item[key], item);
  }
  return found;
}
