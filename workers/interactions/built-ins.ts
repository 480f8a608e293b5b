import type { Scope } from "../../core/scope.ts";
import type { SlashCommand } from "../../sdk/discord/commands/command.ts";
import type { ModalSubmitInteraction } from "../../sdk/discord/interactions/modal.ts";
import type { PageClass } from "../../sdk/discord/pages/page.ts";

/** Slash commands that Quire supplies. They may depend on what the workspace holds. */
export interface CommandSource {
  /** All of them, to be registered. */
  list(scope: Scope): Promise<SlashCommand[]>;
  find(scope: Scope, name: string): Promise<SlashCommand | undefined>;
}

/** Loaded and asked in turn, and only for a name that the app's own commands lack. */
export const builtInCommands: (() => Promise<CommandSource>)[] = [
  async () => (await import("./views/commands.ts")).viewCommands,
];

export const VIEW_PAGE_ID = "quire:view";

/** Quire's own pages, by `pageId`. Each is loaded when a message first needs it. */
export const builtInPages = new Map<string, () => Promise<PageClass>>([
  [VIEW_PAGE_ID, async () => (await import("./views/view-page.ts")).ViewPage],
]);

/** Starts the id of a form's modal that a command opened, which belongs to no message. */
export const FORM_MODAL_PREFIX = "qf1:";

export async function submitBuiltInModal(interaction: ModalSubmitInteraction): Promise<void> {
  await (await import("./views/opening.ts")).submitFormModal(interaction);
}
