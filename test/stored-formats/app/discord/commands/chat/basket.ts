import { SlashCommand } from "quire/discord";
import Basket from "../../pages/basket.ts";

export default new SlashCommand(
  {
    name: "basket",
    description: "Start a basket",
    options: [{ type: "STRING", name: "fruit", description: "What is in it", required: true }],
  },
  {
    async run(interaction, _client, { fruit }) {
      if (fruit !== "posted plums") return new Basket({ fruit }).sendAsReply(interaction, fruit === "private pears");
      await new Basket({ fruit }).sendToChannel(interaction.channelId);
      await interaction.reply("Sent.");
    },
  },
);
