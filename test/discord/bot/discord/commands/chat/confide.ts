import { SlashCommand } from "quire/discord";

export default new SlashCommand(
  {
    name: "confide",
    description: "Answers in private after slow work",
    ephemeral: true,
    options: [{ type: "STRING", name: "gate", description: "What it waits for", required: true }],
  },
  {
    async run(interaction, _client, { gate }) {
      await fetch(gate);
      await interaction.reply({ content: "Between us", ephemeral: true });
    },
  },
);
