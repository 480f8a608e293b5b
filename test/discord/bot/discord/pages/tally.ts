import {
  type ButtonInteraction,
  type ModalSubmitInteraction,
  Page,
  PageInteractableButton,
  type RenderedPage,
} from "quire/discord";
import Farewell from "./farewell.ts";

export interface TallyProps {
  /** Slow handlers wait for this address to answer. */
  gate?: string | null;
}

const BUTTONS = [
  "add",
  "slow",
  "stages",
  "fail",
  "mutate",
  "overflow",
  "whisper",
  "thank",
  "later",
  "ask",
  "askLate",
  "askSlowly",
  "peek",
  "leave",
  "finish",
  "idle",
  "echo",
] as const;

export default class Tally extends Page<TallyProps, { count: number; note: string }> {
  static pageId = "tally";
  state = { count: 0, note: "" };

  async add(interaction: ButtonInteraction) {
    await interaction.deferUpdate();
    this.#count();
  }

  async slow() {
    await this.#wait();
    this.#count();
  }

  async stages() {
    await this.setState({ count: this.state.count + 1, note: "working" });
    await this.#wait();
    await this.setState({ note: "done" });
  }

  async fail() {
    await this.#count();
    throw new Error("the secret cause");
  }

  mutate() {
    this.state.count = 99;
    throw new Error("mutated");
  }

  overflow() {
    this.setState({ note: "x".repeat(2000) });
  }

  async whisper(interaction: ButtonInteraction) {
    this.#count();
    await interaction.reply({ content: "Just for you", ephemeral: true });
  }

  async thank(interaction: ButtonInteraction) {
    await this.#count();
    await interaction.followUp("Thank you");
  }

  later() {
    setTimeout(() => this.#count(), 20);
  }

  ask(interaction: ButtonInteraction) {
    const labelled = (label: string, component: object) => ({
      type: 18,
      label,
      component: { custom_id: label, ...component },
    });
    const options = ["a", "b"].map((value) => ({ label: value, value }));
    const components = [
      labelled("text", { type: 4, style: 1 }),
      labelled("pick", { type: 3, options }),
      labelled("file", { type: 19 }),
      labelled("tick", { type: 23 }),
      labelled("who", { type: 5 }),
    ];
    return this.showModal(interaction, { key: "survey", title: "Survey", components });
  }

  async askLate(interaction: ButtonInteraction) {
    await this.#wait();
    await this.ask(interaction);
  }

  async askSlowly(interaction: ButtonInteraction) {
    await this.askLate(interaction);
  }

  modalDidSubmit({ fields }: ModalSubmitInteraction, key: string) {
    const parts = [
      fields.getTextInputValue("text"),
      fields.getStringSelectValues("pick"),
      fields.getUploadedFiles("file").first()?.name,
      fields.getCheckbox("tick"),
      fields.getSelectedUsers("who").first()?.username,
    ];
    this.setState({ note: [key, ...parts].join("|") });
  }

  peek(interaction: ButtonInteraction) {
    new Tally({}).sendAsReply(interaction, true);
  }

  leave() {
    this.transitionTo(new Farewell({ total: this.state.count }));
  }

  finish() {
    this.close();
  }

  idle() {}

  echo({ component }: ButtonInteraction) {
    this.setState({ note: `You pressed ${component.label}` });
  }

  render(): RenderedPage {
    const { count, note } = this.state;
    const named = BUTTONS.map(
      (label) => new PageInteractableButton({ label, handler: this[label], opensModal: label === "askSlowly" }),
    );
    const others = [
      new PageInteractableButton({ label: "inline", handler: () => this.#count() }),
      new PageInteractableButton({ label: "keyed", key: "a key, with spaces", handler: () => this.#count() }),
      new PageInteractableButton({ label: "once", key: "once", disabled: count > 0, handler: () => this.#count() }),
    ];
    const buttons = [...named, ...others];
    return {
      content: `Count ${count}. ${note}`,
      components: [0, 5, 10, 15].map((from) => buttons.slice(from, from + 5)),
    };
  }

  #count() {
    return this.setState(({ count }) => ({ count: count + 1 }));
  }

  async #wait() {
    await fetch(this.props.gate ?? "");
  }
}
