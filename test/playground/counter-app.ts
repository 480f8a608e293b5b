/** The files of an app with one page, and a command that sends it. */
export function counterApp(command = "counter"): Record<string, string> {
  return {
    "discord/pages/counter.ts": `
      import { Page, PageInteractableButton } from "quire/discord";
      export default class Counter extends Page {
        static pageId = "counter";
        state = { count: 0 };
        add() { this.setState(({ count }) => ({ count: count + 1 })); }
        render() {
          const add = new PageInteractableButton({ label: "Add one", handler: this.add });
          return { content: "Count: " + this.state.count, components: [[add]] };
        }
      }`,
    "discord/commands/chat/counter.ts": `
      import { SlashCommand } from "quire/discord";
      import Counter from "../../pages/counter.ts";
      export default new SlashCommand(
        { name: "${command}", description: "Counts", options: [] },
        { run: (interaction) => new Counter({}).sendAsReply(interaction) },
      );`,
  };
}
