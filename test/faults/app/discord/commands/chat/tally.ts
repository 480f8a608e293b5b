import { SlashCommand } from "quire/discord";
import Tally from "../../pages/tally.ts";

export default new SlashCommand(
  { name: "tally", description: "Start a tally" },
  { run: (interaction) => new Tally({}).sendAsReply(interaction) },
);
