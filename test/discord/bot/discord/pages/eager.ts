import Tally from "./tally.ts";

export default class Eager extends Tally {
  static pageId = "eager";

  pageDidSend() {
    this.setState({ note: "sent" });
  }
}
