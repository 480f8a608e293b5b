import { type Page, SlashCommand } from "quire/discord";
import Brochure from "../../pages/brochure.tsx";
import Dated from "../../pages/dated.ts";
import Eager from "../../pages/eager.ts";
import Fleeting from "../../pages/fleeting.ts";
import Guarded from "../../pages/guarded.ts";
import Pickers from "../../pages/pickers.tsx";
import Report from "../../pages/report.ts";
import Roster from "../../pages/roster.ts";
import Tally from "../../pages/tally.ts";

const PAGES = [Tally, Guarded, Fleeting, Eager, Dated, Pickers, Report, Brochure, Roster];

export default new SlashCommand(
  {
    name: "open",
    description: "Opens a page",
    options: [
      { type: "STRING", name: "page", description: "Which" },
      { type: "STRING", name: "how", description: "By what way" },
      { type: "STRING", name: "gate", description: "What slow handlers wait for" },
      { type: "CHANNEL", name: "channel", description: "Where" },
    ],
  },
  {
    async run(interaction, _client, { page: pageId, how, gate, channel }) {
      const page: Page = new (PAGES.find((Kind) => Kind.pageId === pageId) ?? Tally)({ gate });
      if (channel) {
        await (how === "post" ? page.sendAsForumPost(channel, "Sample post") : page.sendToChannel(channel));
        return interaction.reply("Sent");
      }
      if (how === "deferred") await interaction.deferReply();
      if (how === "second") await interaction.reply("First");
      if (how === "late") await fetch(gate ?? "");
      page.sendAsReply(interaction, how === "private" || how === "late");
    },
  },
);
