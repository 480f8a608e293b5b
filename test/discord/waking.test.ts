import { beforeAll, describe, expect, test } from "vitest";
import { inPackage } from "../../cli/paths.ts";
import type { Interaction } from "../../cli/playground/discord/index.ts";
import { checkTrafficAgainstSpec } from "../support/discord-spec.ts";
import { eventually } from "../support/eventually.ts";
import { useQuire } from "../support/quire.ts";

// An app in the manner of slashasaurus, in a folder with no tsconfig and no node_modules.
const dial = (pageId: string, { label = "Level", wake = "return JSON.parse(text);" } = {}) => `
import { ButtonInteraction, createInteractable, DeserializeStateFn, Page, PageActionRow, PageInteractableButton } from "quire/discord";
export default class Dial extends Page<{ room: string }, { level: number }> {
  static pageId = "${pageId}";
  constructor(props: { room: string }) {
    super(props);
    this.raise = this.raise.bind(this);
    this.state = { level: 0 };
  }
  serializeState() { return JSON.stringify({ props: this.props, state: this.state }); }
  pageWillLeaveCache() { console.log("left " + this.props.room + " at " + this.state.level); }
  async raise(interaction: ButtonInteraction) {
    await interaction.deferUpdate();
    this.setState({ level: this.state.level + 1 });
  }
  render() {
    const components = <><PageActionRow><PageInteractableButton handler={this.raise} label="Raise" style="PRIMARY" /></PageActionRow></>;
    return { content: "${label} " + this.state.level + " in " + this.props.room, components };
  }
}
export const deserializeState: DeserializeStateFn = async (text, interaction) => { ${wake} };`;

const IDS = ["same", "reworded", "retired", "excused", "removed", "stock"];

const app = (pages: Record<string, string>) => ({
  ...Object.fromEntries(Object.entries(pages).map(([id, source]) => [`discord/pages/${id}.tsx`, source])),
  "workspace/collections/copies.json": JSON.stringify({
    name: "Copies",
    properties: ["messageId", "pageId", "stateString", "messageData"].map((name) => ({ name, type: "string" })),
  }),
  "workspace/functions/double.js": "async function run() { return executionParams.n * 2; }",
  "discord/index.ts": `
    import path from "path";
    import { records } from "quire";
    import { GatewayIntentBits, SlashasaurusClient } from "quire/discord";
    const copies = records("copies");
    const client = new SlashasaurusClient({ intents: [GatewayIntentBits.Guilds] }, {
      pageTtl: 200,
      storePageState: (messageId, pageId, stateString, messageData) => copies.upsert({ messageId }, { pageId, stateString, messageData }),
      getPageState: async (messageId) => (await copies.first({ where: { messageId } }))?.data,
    });
    client.registerGuildCommandsFrom(path.join(__dirname, "commands"), "100000000000000001", true);
    client.registerPagesFrom(path.join(__dirname, "pages"));
    client.login("unused");`,
  "discord/pages/_built-in.ts": `
    import { Page, PageInteractableButton, SlashCommand } from "quire/discord";
    import { builtInCommands, builtInPages } from ${JSON.stringify(inPackage("workers/interactions/built-ins.ts"))};
    class Own extends Page {
      static pageId = "quire:own";
      press() { this.setState({ word: "pressed" }); }
      render() { return { content: "Own " + this.state?.word, components: new PageInteractableButton({ label: "Press", handler: this.press }) }; }
    }
    const command = (name) => new SlashCommand({ name, description: "Built in" }, { run: (i) => new Own({}).sendAsReply(i) });
    builtInPages.set(Own.pageId, async () => Own);
    builtInCommands.push(async () => ({ list: async () => ["own", "dial"].map(command), find: async (_, name) => command(name) }));`,
  "discord/commands/chat/dial.ts": `
    import { functions } from "quire";
    import { SlashCommand } from "quire/discord";
    ${Object.keys(pages)
      .map((id) => `import ${id} from "../../pages/${id}";`)
      .join("\n")}
    const pages = { ${Object.keys(pages)} };
    const options = ["id", "room", "secret"].map((name) => ({ type: "STRING", name, description: name }));
    export default new SlashCommand({ name: "dial", description: "Opens a dial", options }, {
      run: async (interaction, _, { id, room, secret }) => {
        if (id === "function") interaction.reply("Got " + (await functions.execute("double", { n: 21 })).result);
        else if (id === "foreign") interaction.reply({ components: [{ type: 1, components: [{ type: 2, style: 1, label: "Raise", custom_id: room }] }] });
        else new pages[id]({ room }).sendAsReply(interaction, secret !== null);
      },
    });`,
});

const quire = useQuire({ app: app(Object.fromEntries(IDS.map((id) => [id, dial(id)]))) });
const ann = () => quire.discord.user("ann");
const open = (id: string, room = "hall", secret?: string) => ann().command("dial", { id, room, secret });
const copyOf = async ({ message }: Interaction) =>
  (await quire.api.get(`/records/slug/copies?data.messageId=${message.id}`)).data[0]?.data;

describe.concurrent("with one version of the code", () => {
  test("commands are registered in the server that the client names, and reach functions", async () => {
    expect((await quire.discord.commands()).find(({ name }) => name === "dial")!.guild_id).toBe("100000000000000001");
    await (await open("function")).waitFor("Got 42");
  });

  test("built-in commands and pages stand beside the app's, which win a name", async () => {
    await (await ann().click(await ann().command("own"), "Press")).waitFor("Own pressed");
    expect((await quire.discord.commands()).filter(({ name }) => name === "dial")).toMatchObject([
      { description: "Opens a dial" },
    ]);
  });

  test("a page leaves the cache after pageTtl, and comes back as it was", async () => {
    const opened = await open("same", "attic");
    await ann().click(opened, "Raise");
    await eventually(() => expect(quire.logs.join()).toContain("left attic at 1"));
    await (await ann().click(opened, "Raise")).waitFor("Level 2 in attic");
  });

  test("storePageState mirrors each state, and getPageState brings one back", async () => {
    const opened = await open("same");
    await eventually(async () => expect((await copyOf(opened))?.pageId).toBe("same"));
    await ann().click(opened, "Raise");
    await eventually(async () => expect((await copyOf(opened)).stateString).toContain('"level":1'));

    const lost = await open("foreign", opened.controls[0]!.custom_id);
    await quire.api.post("/records/slug/copies", { data: { ...(await copyOf(opened)), messageId: lost.message.id } });
    await (await ann().click(lost, "Raise")).waitFor("Level 2 in hall");
  });

  test("a message that slashasaurus sent is taken over from getPageState", async () => {
    const old = await open("foreign", "~same;0");
    const stateString = JSON.stringify({ props: { room: "cellar" }, state: { level: 7 } });
    await quire.api.post("/records/slug/copies", {
      data: { messageId: old.message.id, pageId: "same", stateString, messageData: "{}" },
    });
    await (await ann().click(old, "Raise")).waitFor("try again");
    await (await ann().click(old, "Raise")).waitFor("Level 8 in cellar");
  });
});

describe("after a deploy", () => {
  const sent: Record<string, Interaction> = {};

  beforeAll(async () => {
    for (const id of IDS) sent[id] = await open(id);
    for (const id of ["retired", "excused"]) sent[`${id} in private`] = await open(id, "hall", "yes");
    for (const opened of Object.values(sent)) await ann().click(opened, "Raise");
    const excuse =
      'await interaction.reply({ content: "Use /dial, " + interaction.user.username, ephemeral: true }); return {};';
    const stock = dial("stock", { label: "Stock" }).replace(
      "constructor(",
      "static readsOutsideData = true; constructor(",
    );
    const same = `${dial("same").replace("export const deserializeState", "const wake")}; Dial.deserializeState = wake;`;
    const reworded = dial("reworded", { label: "Height" });
    const closing = { retired: dial("retired", { wake: "return {};" }), excused: dial("excused", { wake: excuse }) };
    await quire.start({ app: app({ same, reworded, stock, ...closing }) });
  });

  test.concurrent("a page that renders the same carries on", async () => {
    await (await ann().click(sent.same!, "Raise")).waitFor("Level 2");
  });

  test.concurrent("a changed render is shown, and each click on the old one is asked for again", async () => {
    const before = sent.reworded!.message;
    for (const name of ["ann", "bob"]) {
      const click = await quire.discord.user(name).click(before, "Raise");
      expect((await click.waitFor("try again")).flags & 64).toBe(64);
      await click.waitFor("Height 1");
    }
    await (await ann().click(sent.reworded!, "Raise")).waitFor("Height 2");
  });

  test.concurrent("a page that reads outside data may render differently", async () => {
    await (await ann().click(sent.stock!, "Raise")).waitFor("Stock 2");
  });

  test.concurrent.for(["retired", "excused"])("{} deletes the public message of %s", async (id) => {
    const { message } = sent[id]!;
    const click = await ann().click(message, "Raise");
    if (id === "excused") await click.waitFor("Use /dial, ann");
    await quire.discord.waitFor(() => !quire.discord.messages().some((each) => each.id === message.id));
  });

  test.concurrent.for(["retired", "excused"])("{} empties the ephemeral message of %s, for good", async (id) => {
    const opened = sent[`${id} in private`]!;
    const before = opened.message;
    await ann().click(before, "Raise");
    expect((await opened.waitFor("has been closed")).components).toEqual([]);
    await eventually(async () => expect((await ann().click(before, "Raise")).text).toContain("no longer available"));
  });

  test.concurrent("a page whose class is gone gets a polite private answer", async () => {
    expect(await ann().click(sent.removed!, "Raise")).toMatchObject({
      text: expect.stringMatching(/^Sorry/),
      isEphemeral: true,
    });
  });
});

checkTrafficAgainstSpec(() => quire.discord);
