import { Page } from "quire/discord";

export default class Dated extends Page<object, { since: Date }> {
  static pageId = "dated";
  state = { since: new Date(0) };

  render() {
    return { content: "Dated" };
  }
}
