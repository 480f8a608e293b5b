import { MessageCommand } from "quire/discord";

export default new MessageCommand({ name: "Quote" }, (interaction) =>
  interaction.reply(`${interaction.targetMessage.author.username} said ${interaction.targetMessage.content}`),
);
