import { ADMINS_ONLY, allows, requireAccess } from "../../../core/access.ts";
import { readOnly } from "../../../core/db/definitions.ts";
import { limits } from "../../../core/limits/index.ts";
import { listOpenablePages } from "../../../core/pages/pages.ts";
import type { Scope } from "../../../core/scope.ts";
import { systemViewer } from "../../../core/viewer.ts";
import { SlashCommand } from "../../../sdk/discord/commands/command.ts";
import type { CommandOption } from "../../../sdk/discord/commands/option-types.ts";
import type { AutocompleteInteraction } from "../../../sdk/discord/interactions/autocomplete.ts";
import { listTools } from "../../tools/index.ts";
import { requireWorkspace } from "../../workspace.ts";
import type { CommandSource } from "../built-ins.ts";
import { postBoard } from "./boards.ts";
import { tell } from "./interaction.ts";
import type { Place } from "./model.ts";
import { answering, openPlace } from "./opening.ts";
import { everyone, readerOf } from "./reader.ts";
import { plain } from "./text/escape.ts";

const most = limits.discord;

/** A page or a tool that is offered in Discord. */
interface Offer {
  type: Place["type"];
  /** Its slug or route. */
  name: string;
  title: string;
  description?: string | null;
  command?: string;
  isListed: boolean;
}

async function pagesFor(scope: Scope): Promise<Offer[]> {
  await requireWorkspace(scope.workspace);
  return (await readOnly(scope, listOpenablePages)).flatMap(({ slug, name: title, description, discord }) =>
    discord.enabled ? [{ type: "page", name: slug, title, description, command: discord.command, isListed: true }] : [],
  );
}

async function toolsFor(scope: Scope): Promise<Offer[]> {
  return (await listTools(scope)).flatMap(({ route, name: title, description, command, isListed, inDiscord }) =>
    inDiscord ? [{ type: "tool", name: route, title, description, command, isListed }] : [],
  );
}

async function boardsFor(scope: Scope): Promise<Offer[]> {
  return allows(ADMINS_ONLY, scope.viewer) ? pagesFor(everyone(scope).scope) : [];
}

type NameOption = Extract<CommandOption, { type: "STRING" | 3 }> & { type: "STRING"; name: "name"; required: true };

/** The option `name`, which suggests only what the person typing may have. */
function nameOption(description: string, offersFor: (scope: Scope) => Promise<Offer[]>): NameOption {
  async function onAutocomplete(interaction: AutocompleteInteraction, typed: string): Promise<void> {
    const wanted = String(typed ?? "")
      .trim()
      .toLowerCase();
    const choices = (await offersFor((await readerOf(interaction)).scope))
      .filter(({ name, isListed }) => isListed && name.length <= most.optionTextLength)
      .filter(({ name, title }) => `${name} ${title}`.toLowerCase().includes(wanted))
      .map(({ name, title }) => ({ name: plain(title, most.optionTextLength), value: name }));
    await interaction.respond(choices.slice(0, most.options));
  }
  return { type: "STRING", name: "name", description, required: true, autocomplete: true, onAutocomplete };
}

const FIXED: SlashCommand[] = [
  new SlashCommand(
    { name: "page", description: "Open a page", options: [nameOption("The page to open", pagesFor)] },
    { run: (interaction, _client, { name }) => openPlace(interaction, "page", name.trim()) },
  ),
  new SlashCommand(
    { name: "tool", description: "Run a tool", ephemeral: true, options: [nameOption("The tool to run", toolsFor)] },
    { run: (interaction, _client, { name }) => openPlace(interaction, "tool", name.trim()) },
  ),
  new SlashCommand(
    {
      name: "board",
      description: "Post a public page here, as a board that keeps itself up to date",
      ephemeral: true,
      options: [nameOption("The page to post", boardsFor)],
    },
    {
      run: (interaction, _client, { name }) =>
        answering(interaction, async ({ scope }) => {
          requireAccess(ADMINS_ONLY, scope.viewer);
          await postBoard(scope, { page: name.trim(), channelId: interaction.channelId });
          await tell(
            interaction,
            "The board is posted, and will keep itself up to date. To stop it, delete its message.",
          );
        }),
    },
  ),
];

/** The commands that tools and then pages ask for. Anyone sees them; access is checked when one is used. */
async function ownCommands(scope: Scope): Promise<SlashCommand[]> {
  const system = { ...scope, viewer: systemViewer("discord") };
  const offers = (await Promise.all([toolsFor(system), pagesFor(system)])).flat();
  return offers.flatMap(({ type, name, title, description, command }) => {
    if (!command) return [];
    const info = { name: command, description: plain(description || title, most.optionTextLength) };
    return new SlashCommand(
      { ...info, ephemeral: type === "tool" },
      { run: (interaction) => openPlace(interaction, type, name) },
    );
  });
}

export const viewCommands: CommandSource = {
  list: async (scope) => [...FIXED, ...(await ownCommands(scope))],
  async find(scope, name) {
    const isNamed = ({ commandInfo }: SlashCommand): boolean => commandInfo.name === name;
    return FIXED.find(isNamed) ?? (await ownCommands(scope)).find(isNamed);
  },
};
