import {
  ActionRowBuilder,
  ButtonBuilder,
  ButtonStyle,
  type ChatInputCommandInteraction,
  MessageFlags,
  SlashCommand,
  updatePage,
} from "quire/discord";
import note from "../../modals/note.ts";
import { raiseAll } from "../../pages/roster.ts";

const ACTS: Record<string, (interaction: ChatInputCommandInteraction, text: string) => unknown> = {
  say: (interaction, text) => interaction.reply(text),
  mention: (interaction, text) => interaction.reply({ content: text, allowedMentions: { parse: ["users"] } }),
  silent: () => undefined,
  throw: () => Promise.reject(new Error("a command's cause")),
  modal: (interaction, text) => interaction.showModal(note.getModal({ topic: text })),
  strayModal: (interaction) => interaction.showModal({ ...note.getModal(), custom_id: "stray" }),
  early: (interaction) => interaction.editReply("Too soon"),
  async twice(interaction) {
    await interaction.reply("Once");
    await interaction.reply("Twice").catch((error) => interaction.followUp(error.message));
  },
  async attach(interaction, url) {
    const response = await interaction.reply({ content: "Attached", files: [url] });
    await response.edit(`Attached ${(await response.fetch()).attachments.first()?.name}`);
  },
  async recall(interaction) {
    const { resource } = await interaction.reply({ content: "Recalled", withResponse: true });
    await interaction.followUp(`It is ${resource.message.id}`);
  },
  async sequence(interaction) {
    await interaction.deferReply({ flags: MessageFlags.Ephemeral });
    await interaction.editReply(`deferred=${interaction.deferred}`);
    const { content } = await interaction.fetchReply();
    await interaction.deleteReply();
    await interaction.followUp(`${content} replied=${interaction.replied}`);
  },
  async slow(interaction, gate) {
    await fetch(gate);
    await interaction.reply("At last");
  },
  async slowSecret(interaction, gate) {
    await fetch(gate);
    await interaction.reply({ content: "A secret", ephemeral: true });
  },
  async deferThenEdit(interaction, gate) {
    await interaction.deferReply();
    await fetch(gate);
    await interaction.editReply("Edited");
  },
  plain(interaction) {
    const button = new ButtonBuilder()
      .setCustomId("plain")
      .setLabel("plain")
      .setEmoji("🔔")
      .setStyle(ButtonStyle.Primary);
    return interaction.reply({ components: [new ActionRowBuilder<ButtonBuilder>().addComponents(button)] });
  },
  who(interaction) {
    const { user, member, guild, channel, locale, memberPermissions, createdTimestamp } = interaction;
    const isAdmin = memberPermissions?.has("ManageGuild");
    const facts = { user: `${user}`, roles: member?.roles.cache.size, guild: guild?.id, channel: channel.id, locale };
    return interaction.reply(JSON.stringify({ ...facts, isAdmin, createdTimestamp, inGuild: interaction.inGuild() }));
  },
  async bump(interaction, messageId) {
    const page = await interaction.client.getPageFromMessage(messageId, interaction);
    await page?.setState((state) => ({ count: (state as { count: number }).count + 10 }));
    await interaction.reply(page ? "Bumped" : "No page");
  },
  raise: (interaction) => raiseAll().then(() => interaction.reply("Raised")),
  async halfDone(interaction, gate) {
    await interaction.deferReply();
    await interaction.editReply("Half done");
    await fetch(gate);
  },
  label: async (interaction, messageId) =>
    interaction.reply(`Found: ${await updatePage(messageId, { note: "labelled" })}`),
};

export default new SlashCommand(
  {
    name: "act",
    description: "Answers in some way",
    options: [
      { type: "STRING", name: "text", description: "With what" },
      { type: "STRING", name: "how", description: "Which way", required: true },
    ],
  },
  { run: (interaction, _client, { how, text }) => ACTS[how]?.(interaction, text ?? "") },
);
