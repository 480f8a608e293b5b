import { SlashCommand } from "quire/discord";

export default new SlashCommand(
  {
    name: "find",
    description: "Finds a book",
    options: [
      { type: "STRING", name: "title", description: "-", autocomplete: true },
      { type: "STRING", name: "room", description: "-", transformer: (room: string) => room.toUpperCase() },
      {
        type: "STRING",
        name: "author",
        description: "-",
        onAutocomplete: (interaction, typed) =>
          interaction.respond(Array.from({ length: 30 }, (_, n) => ({ name: `${typed} ${n}`, value: `${n}` }))),
      },
    ],
  },
  {
    run: (interaction, _client, { title }) => interaction.reply(`${interaction.options.getSubcommand()} ${title}`),
    autocomplete(interaction, name, typed, _client, { room }) {
      if (typed === "throw") throw new Error("no suggestions");
      return interaction.respond([{ name: `${name} ${typed} in ${room}`, value: interaction.options.getFocused() }]);
    },
  },
);
