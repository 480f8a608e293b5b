import {
  ApplicationCommandOptionType,
  type Attachment,
  PermissionFlagsBits,
  SlashCommand,
  ValidationError,
} from "quire/discord";

export default new SlashCommand(
  {
    name: "typed",
    description: "Takes every type of option",
    descriptionLocalizations: { fr: "Prend tous les types" },
    defaultMemberPermissions: PermissionFlagsBits.SendMessages,
    options: [
      { type: ApplicationCommandOptionType.Integer, name: "count", description: "-", required: true, minValue: 0 },
      { type: "STRING", name: "size", description: "-", choices: [{ name: "Small", value: "s" }] },
      { type: "BOOLEAN", name: "gift", description: "-" },
      { type: "USER", name: "user", description: "-" },
      { type: "ROLE", name: "role", description: "-" },
      { type: "MENTIONABLE", name: "any", description: "-" },
      { type: "ATTACHMENT", name: "file", description: "-" },
      { type: "NUMBER", name: "price", description: "-", validator: (_, price) => price !== 13 },
      {
        type: "STRING",
        name: "code",
        description: "-",
        validator(_, code) {
          if (code === "thrown") throw new ValidationError("Thrown code.");
          return code.length === 3 || "A code has three letters.";
        },
        transformer: async (code: string) => [...code],
      },
    ],
  },
  {
    run(interaction, _client, { count, size, gift, user, role, any, file, price, code }) {
      const plain: [number, "s" | null, boolean | null, number | null, string[] | null] = [
        count,
        size,
        gift,
        price,
        code,
      ];
      const upload: Attachment | null = file;
      // @ts-expect-error An option that is not required may be null.
      const _sure: number = price;
      const named = [user && "nickname" in user ? "member" : user?.username, role?.name, `${any}`, upload?.name];
      return interaction.reply(JSON.stringify([...plain, ...named]));
    },
  },
);
