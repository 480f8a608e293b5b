import { Page, PageInteractableButton } from "quire/discord";

/** Instances kept in a module's variable: the one that was sent, and the one that takes the clicks. */
export const kept = new Set<Roster>();

export function raiseAll(): Promise<unknown> {
  return Promise.all([...kept].map((page) => page.setState(({ level }) => ({ level: level + 1 }))));
}

export default class Roster extends Page<unknown, { level: number }> {
  static pageId = "roster";
  state = { level: 0 };

  pageDidSend() {
    kept.add(this);
  }

  render() {
    const enrol = new PageInteractableButton({ label: "enrol", handler: () => kept.add(this) });
    const raise = new PageInteractableButton({ label: "raise", handler: raiseAll });
    return { content: `Level ${this.state.level}.`, components: [[enrol, raise]] };
  }
}
