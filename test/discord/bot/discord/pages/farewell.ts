import { Page, PageInteractableButton } from "quire/discord";

export default class Farewell extends Page<{ total: number }, { waves: number }> {
  static pageId = "farewell";
  state = { waves: 0 };

  add() {
    this.setState({ waves: this.state.waves + 1 });
  }

  render() {
    return {
      embeds: [{ description: `Left at ${this.props.total}, waved ${this.state.waves}` }],
      components: [[new PageInteractableButton({ label: "wave", handler: this.add })]],
    };
  }
}
