import { AttachmentBuilder, EmbedBuilder, Page, PageInteractableButton } from "quire/discord";
import Brochure from "./brochure.tsx";

export default class Report extends Page<object, { edition: number }> {
  static pageId = "report";
  state = { edition: 1 };

  next() {
    this.setState({ edition: this.state.edition + 1 });
  }

  brochure() {
    this.transitionTo(new Brochure({}));
  }

  render() {
    const { edition } = this.state;
    return {
      embeds: [new EmbedBuilder().setTitle(`Edition ${edition}`).setColor("#102030").setTimestamp()],
      files:
        edition < 3 ? [new AttachmentBuilder(new Blob([`text ${edition}`]), { name: `edition-${edition}.txt` })] : [],
      components: [
        (["next", "brochure"] as const).map((label) => new PageInteractableButton({ label, handler: this[label] })),
      ],
    };
  }
}
