import { SlashCommand } from "quire/discord";
import Counter from "../../pages/counter.ts";

export default new SlashCommand(
  { name: "counter", description: "Counts clicks", options: [] },
  { run: (interaction) => new Counter({}).sendAsReply(interaction) },
);
