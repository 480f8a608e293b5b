import { SlashCommand } from "quire/discord";
import note from "../../modals/note.ts";

export default new SlashCommand(
  {
    name: "dawdle",
    description: "Opens a modal after slow work",
    opensModal: true,
    options: [{ type: "STRING", name: "gate", description: "What it waits for", required: true }],
  },
  {
    async run(interaction, _client, { gate }) {
      await fetch(gate);
      await interaction.showModal(note.getModal({ topic: "waiting" }));
    },
  },
);
