import { SlashCommand } from "quire/discord";
import Setup from "../../pages/setup.tsx";

export default new SlashCommand(
  {
    name: "setup",
    description: "Introduce the order desk to this server",
    defaultMemberPermissions: "ManageGuild",
    contexts: [0],
  },
  { run: (interaction) => new Setup({}).sendAsReply(interaction, true) },
);
