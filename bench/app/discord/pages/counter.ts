import { Page, PageInteractableButton, type RenderedPage } from "quire/discord";

export default class Counter extends Page<object, { count: number }> {
  static pageId = "counter";
  state = { count: 0 };

  add(): void {
    this.setState(({ count }) => ({ count: count + 1 }));
  }

  render(): RenderedPage {
    const add = new PageInteractableButton({ label: "Add one", handler: this.add });
    return { content: `Count: ${this.state.count}`, components: [[add]] };
  }
}
