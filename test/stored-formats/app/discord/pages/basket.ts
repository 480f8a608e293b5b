import { type ButtonInteraction, type ModalSubmitInteraction, Page, PageInteractableButton } from "quire/discord";

// The snapshots hold messages that this page has drawn. It stands for an app that has not changed, so leave it as it is.
export default class Basket extends Page<{ fruit: string }, { count: number }> {
  static pageId = "basket";
  state = { count: 0 };

  add(by: number) {
    this.setState(({ count }) => ({ count: count + by }));
  }

  addOne() {
    this.add(1);
  }

  ask(interaction: ButtonInteraction) {
    const input = { type: 4, custom_id: "by", style: 1 };
    const components = [{ type: 18, label: "How many", component: input }];
    return this.showModal(interaction, { key: "more", title: "Add more", components });
  }

  modalDidSubmit(interaction: ModalSubmitInteraction) {
    this.add(Number(interaction.fields.getTextInputValue("by")));
  }

  render() {
    const buttons = [
      new PageInteractableButton({ label: "By method", handler: this.addOne }),
      new PageInteractableButton({ label: "By key", key: "ten", handler: () => this.add(10) }),
      new PageInteractableButton({ label: "By position", handler: () => this.add(100) }),
      new PageInteractableButton({ label: "By modal", handler: this.ask, opensModal: true }),
    ];
    return { content: `${this.state.count} ${this.props.fruit}.`, components: [buttons] };
  }
}
