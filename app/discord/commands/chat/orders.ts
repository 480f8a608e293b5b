import { SlashCommand } from "quire/discord";
import OrderSearch, { NEWEST_FIRST, orders, STATUSES } from "../../pages/order-search.ts";

export default new SlashCommand(
  {
    name: "orders",
    description: "Search the orders",
    // A command reads every record, so Discord is asked to offer it to a server's managers only.
    defaultMemberPermissions: "ManageGuild",
    contexts: [0],
    ephemeral: true,
    options: [
      {
        type: "STRING",
        name: "search",
        description: "Part of an order's number",
        maxLength: 40,
        async onAutocomplete(interaction, typed): Promise<void> {
          const { data } = await orders.list({ search: typed || undefined, sort: NEWEST_FIRST, pageSize: 10 });
          await interaction.respond(
            data.map(({ data: { orderNumber } }) => ({ name: orderNumber, value: orderNumber })),
          );
        },
      },
      {
        type: "STRING",
        name: "status",
        description: "Only orders with this status",
        choices: STATUSES.map((value) => ({ name: value, value })),
      },
    ],
  },
  {
    run: (interaction, _client, { search, status }) =>
      new OrderSearch({ text: search ?? "", status }).sendAsReply(interaction, true),
  },
);
