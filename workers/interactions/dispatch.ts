import { limits } from "../../core/limits/index.ts";
import { loadApp } from "../../sdk/discord/app.ts";
import type { CommandInfo, SlashCommand } from "../../sdk/discord/commands/command.ts";
import { readOptions } from "../../sdk/discord/commands/values.ts";
import { announce } from "../../sdk/discord/interactions/announce.ts";
import {
  ChatInputCommandInteraction,
  MessageContextMenuCommandInteraction,
  UserContextMenuCommandInteraction,
} from "../../sdk/discord/interactions/command.ts";
import { createInteraction, type Interaction } from "../../sdk/discord/interactions/create.ts";
import { ModalSubmitInteraction } from "../../sdk/discord/interactions/modal.ts";
import { NOTICES, reportFailure } from "../../sdk/discord/wire/notices.ts";
import { Answer, Incoming } from "../../sdk/discord/wire/protocol.ts";
import { deferral, type Responder } from "../../sdk/discord/wire/responder.ts";
import { Work } from "../../sdk/discord/work.ts";
import { FORM_MODAL_PREFIX, submitBuiltInModal } from "./built-ins.ts";
import { findSlashCommand, named } from "./catalogue.ts";

interface Handler {
  info?: Pick<CommandInfo, "ephemeral" | "opensModal">;
  run(): unknown;
}

/** Runs whatever belongs to no page: a command, a modal of `discord/modals/`, or the client's listeners. */
export async function dispatch(responder: Responder): Promise<void> {
  const interaction = createInteraction(responder);
  let handler: Handler | undefined;
  let isOver = false;

  responder.whenOverdue(limits.discord.deferAfterMs, () => {
    if (isOver) void responder.notify(NOTICES.unanswered);
    else if (responder.raw.message) responder.send({ type: Answer.deferUpdate });
    else if (!handler?.info?.opensModal) responder.send(deferral(handler?.info?.ephemeral === true));
    else responder.whenOverdue(limits.discord.lastAnswerMs, () => responder.notify(NOTICES.tooSlow));
  });

  try {
    await new Work(interaction.user.id).run(async () => {
      handler = await findHandler(interaction);
      await announce(interaction);
      await handler?.run();
    });
  } catch (error) {
    const what = "commandName" in interaction ? `Command "${interaction.commandName}"` : `"${interaction.customId}"`;
    return responder.notify(reportFailure(what, error));
  } finally {
    isOver = true;
  }

  const isAnswered = "replied" in interaction && (interaction.replied || interaction.deferred);
  if (isAnswered) return;
  if (!handler)
    await responder.notify(interaction.type === Incoming.command ? NOTICES.unknownCommand : NOTICES.unknownControl);
  else if (responder.raw.message) responder.deferUpdate();
  else if (responder.sent?.type === Answer.deferReply) await responder.notify(NOTICES.unanswered);
}

async function findHandler(interaction: Interaction): Promise<Handler | undefined> {
  const app = await loadApp();
  if (interaction instanceof ChatInputCommandInteraction) {
    const command = await findSlashCommand(interaction);
    return command && { info: command.commandInfo, run: () => runSlashCommand(command, interaction) };
  }
  if (interaction instanceof ModalSubmitInteraction) {
    if (interaction.customId.startsWith(FORM_MODAL_PREFIX)) {
      return { info: { ephemeral: true }, run: () => submitBuiltInModal(interaction) };
    }
    const modal = app.modals.get(interaction.customId);
    return modal && { run: () => modal.submit(interaction) };
  }
  const isUserMenu = interaction instanceof UserContextMenuCommandInteraction;
  if (!isUserMenu && !(interaction instanceof MessageContextMenuCommandInteraction)) return undefined;
  const { client, commandName } = interaction;
  const command = isUserMenu ? named(app.user, commandName) : named(app.message, commandName);
  const run = (): unknown => command?.run(interaction as never, client);
  return (
    command && { info: command.commandInfo, run: () => client.contextMenuMiddleware.run([interaction, client], run) }
  );
}

async function runSlashCommand(command: SlashCommand, interaction: ChatInputCommandInteraction): Promise<void> {
  const { client } = interaction;
  const { values, refusals } = await readOptions(interaction, command.commandInfo.options ?? []);
  if (refusals.length > 0) {
    const content = [...refusals.join("\n")].slice(0, limits.discord.contentLength).join("");
    await interaction.reply({ content, ephemeral: true });
    return;
  }
  await client.commandMiddleware.run([interaction, client, values], () =>
    command.handlers.run(interaction, client, values),
  );
}
