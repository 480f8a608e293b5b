import { records } from "quire";
import { type ButtonInteraction, Page, PageInteractableButton } from "quire/discord";

/** Keeps the id of every click, so a lost one and a repeated one cannot cancel out. */
export default class Tally extends Page<object, { clicks: string[] }> {
  static pageId = "tally";
  state = { clicks: [] as string[] };

  quick({ id }: ButtonInteraction) {
    this.setState(({ clicks }) => ({ clicks: [...clicks, id] }));
  }

  /** Spends its answer on a reply, so its change reaches the message through the REST API. */
  async writing(interaction: ButtonInteraction) {
    await records("notes").create({ label: interaction.id }, { idempotencyKey: interaction.id });
    await interaction.reply({ content: "Noted.", ephemeral: true }).catch(() => undefined);
    this.quick(interaction);
  }

  /** Is acknowledged before it has done anything, and then keeps the page waiting. */
  async slow(interaction: ButtonInteraction) {
    await interaction.deferUpdate();
    await interaction.fetchReply().catch(() => undefined);
    this.quick(interaction);
  }

  async report(interaction: ButtonInteraction) {
    await records("reports").create({ clicks: this.state.clicks });
    await interaction.reply({ content: "Reported.", ephemeral: true });
  }

  render() {
    const buttons = (["quick", "writing", "slow", "report"] as const).map(
      (label) => new PageInteractableButton({ label, handler: this[label] }),
    );
    return { content: `${this.state.clicks.length} clicks.`, components: [buttons] };
  }
}
