import { SlashCommand } from "../../../sdk/discord/commands/command.ts";
import { chatCommandJson, checkCommandList } from "../../../sdk/discord/commands/definitions.ts";
import { checkModal } from "../../../sdk/discord/wire/check-components.ts";
import { checkMessage } from "../../../sdk/discord/wire/check-message.ts";
import { names, type Trials, text } from "../trial.ts";

const message = ({ files = [], ...body }: any) =>
  checkMessage("A page", { body: { allowed_mentions: {}, ...body }, files });
const modal = (component: object, title = "Title") =>
  checkModal({ custom_id: "m", title, components: [{ type: 18, label: "Label", component }] } as any);
const command = (info: object) =>
  chatCommandJson(new SlashCommand({ name: "c", description: "d", ...info }, { run() {} }));
const options = (count: number) => names(count).map((value) => ({ label: value, value }));

/** The checks that come before each payload is sent. test/discord/limits.test.ts has the rest of them. */
export const discordPayloads: Trials = {
  "discord.uploadBytes": {
    times: 3,
    attempt: (size) => message({ files: names(10).map((name) => ({ name, bytes: new Uint8Array(size / 10) })) }),
  },
  "discord.mentionIds": (size) => message({ content: "Hello", allowed_mentions: { users: names(size) } }),
  "discord.buttonUrlLength": (size) =>
    message({
      components: [
        { type: 1, components: [{ type: 2, style: 5, label: "Go", url: "https://example.com/".padEnd(size, "x") }] },
      ],
    }),
  "discord.altTextLength": (size) =>
    message({
      flags: 32768,
      components: [{ type: 12, items: [{ media: { url: "https://example.com/a" }, description: text(size) }] }],
    }),
  "discord.modalTitleLength": (size) => modal({ type: 5, custom_id: "u" }, text(size)),
  "discord.groupOptions": (size) => modal({ type: 21, custom_id: "r", options: options(size) }),
  "discord.optionTextLength": (size) => command({ description: text(size) }),
  "discord.commandNameLength": (size) => command({ name: text(size) }),
  "discord.slashCommands": (size) => checkCommandList(names(size).map((name) => command({ name }))),
  "discord.menuCommands": (size) => checkCommandList(names(size).map((name) => ({ type: 2, name }))),
};
