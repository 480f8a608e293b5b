import { SlashasaurusClient } from "quire/discord";

const client = new SlashasaurusClient({ intents: [] });

client.useCommandMiddleware(async (interaction, _client, _options, next) => {
  if (interaction.user.username === "banned") await interaction.reply({ content: "Not for you.", ephemeral: true });
  else await next();
});
client.useContextMenuMiddleware((interaction, _client, next) =>
  interaction.user.username === "banned" ? interaction.reply("No menus.") : next(),
);
client.useAutocompleteMiddleware((interaction, _name, _value, _client, _options, next) =>
  interaction.user.username === "banned" ? interaction.respond([{ name: "Nothing", value: "-" }]) : next(),
);

client.on("commandRun", ({ id }) => console.log(`commandRun ${id}`));
client.on("buttonPressed", async (interaction) => {
  if (interaction.customId === "plain") await interaction.update({ content: "Plain button pressed", components: [] });
});
