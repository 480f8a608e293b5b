import { env } from "cloudflare:workers";
import { SlashCommand } from "quire/discord";

// The local Queue never repeats a message by itself, and only code inside the Worker can reach it.
export default new SlashCommand(
  {
    name: "redeliver",
    description: "Put these runs on the Queue again, twice each",
    options: [{ type: "STRING", name: "runs", description: "Their ids", required: true }],
  },
  {
    async run(interaction, _client, { runs }) {
      const messages = runs.split(" ").map((runId) => ({ body: { v: 1, workspace: "main", runId } }));
      await env.RUN_QUEUE.sendBatch([...messages, ...messages]);
      await interaction.reply("Sent.");
    },
  },
);
