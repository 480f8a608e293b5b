import type { Scope } from "../../core/scope.ts";
import type { SlashCommand } from "../../sdk/discord/commands/command.ts";
import type { PageClass } from "../../sdk/discord/pages/page.ts";

/** Slash commands that Quire supplies. They may depend on what the workspace holds. */
export interface CommandSource {
  /** All of them, to be registered. */
  list(scope: Scope): Promise<SlashCommand[]>;
  find(scope: Scope, name: string): Promise<SlashCommand | undefined>;
}

/** Loaded and asked in turn, and only for a name that the app's own commands lack. */
export const builtInCommands: (() => Promise<CommandSource>)[] = [];

/** Quire's own pages, by `pageId`. Each is loaded when a message first needs it. */
export const builtInPages = new Map<string, () => Promise<PageClass>>();
