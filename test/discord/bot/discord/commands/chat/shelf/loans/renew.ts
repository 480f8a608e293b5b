import { SlashCommand } from "quire/discord";

export default new SlashCommand(
  { name: "renew", description: "Renews a loan", options: [{ type: "INTEGER", name: "days", description: "-" }] },
  {
    run: (interaction) =>
      interaction.reply(`${interaction.options.getSubcommandGroup()} ${interaction.options.getInteger("days", true)}`),
  },
);
