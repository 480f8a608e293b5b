import { UserCommand } from "quire/discord";

export default new UserCommand({ name: "Greet Them" }, async (interaction) => {
  await interaction.targetUser.send("A private hello");
  await interaction.reply(`Hello ${interaction.targetMember?.user.username}`);
});
