import type { Actor, Interaction } from "../../../cli/playground/discord/index.ts";
import { addTrigger, define, execute, handler, resultOf } from "../../compute/support.ts";
import { Client } from "../../pages/support.ts";
import { useMockService } from "../../support/mock-service.ts";
import { addUser } from "../../support/people.ts";
import type { Api, TestQuire } from "../../support/quire.ts";
import { names, nested, type Trials, text } from "../trial.ts";
import { loaded } from "./data.ts";
import { formWith, postForm } from "./people.ts";

/** Answers `/hops/<n>` after that many redirects, and `/bytes/<n>` with that many bytes. */
export const service = useMockService(({ path }) => {
  const size = Number(path.split("/")[2]);
  if (path.startsWith("/bytes")) return new Response(text(size));
  return size === 0
    ? new Response("Here")
    : new Response(null, { status: 302, headers: { Location: `/hops/${size - 1}` } });
});

const idle = (api: Api, fields = {}) => define(api, handler(""), fields);
const hook = async (api: Api, metadata: object) =>
  addTrigger(api, await idle(api), "scheduled", { interval: 86_400, ...metadata });

export const functions: Trials = {
  "functions.codeBytes": { times: 3, attempt: (size, api) => define(api, handler("").padEnd(size)) },
  "functions.maxTimeoutMs": (timeoutMs, api) => idle(api, { timeoutMs }),
  "functions.payloadBytes": {
    margin: 20,
    times: 2,
    attempt: async (size, api) => execute(api, await idle(api), text(size)),
  },
  "functions.environmentBytes": (size, api) => idle(api, { environment: { A: text(size - 1) } }),
  "functions.triggerMetadataBytes": {
    margin: 200,
    times: 5,
    attempt: (size, api) => hook(api, { params: { a: text(size) } }),
  },
  "functions.retries": (attempts, api) => hook(api, { retry: { attempts } }),
  "functions.retryDelaySeconds": (delaySeconds, api) => hook(api, { retry: { attempts: 1, delaySeconds } }),
  "functions.intervalSeconds": (interval, api) => hook(api, { interval }),
  "functions.descriptionLength": (size, api) => idle(api, { description: text(size) }),
  "functions.runsPageSize": (size, api) => api.get(`/function-runs?pageSize=${size}`),
  "functions.redirects": (size, api) => resultOf(api, `await fetch("${service.url}/hops/${size}")`),
  "functions.httpBodyBytes": {
    times: 2,
    attempt: (size, api) => resultOf(api, `await (await fetch("${service.url}/bytes/${size}")).text()`),
  },
  "functions.queryBytes": {
    margin: 1_000_000,
    times: 2,
    isSlow: true,
    async attempt(size, api) {
      const { slug } = await loaded(api, Math.floor(size / 10_500), () => ({ n0: text(10_000) }));
      await resultOf(api, `await api.queryRecords("${slug}", { limit: 10_000 })`);
    },
  },
  "functions.queryRecords": async (limit, api) => {
    await api.send("POST", "/collections", { name: "notes" });
    await resultOf(api, `await api.queryRecords("notes", { limit: ${limit} })`);
  },
};

const render = (api: Api, template: string, data = "{}") => resultOf(api, `api.renderTemplate(${template}, ${data})`);

export const templates: Trials = {
  "templates.sourceCharacters": (size, api) => render(api, `"x".repeat(${size})`),
  "templates.outputCharacters": {
    times: 3,
    attempt: (size, api) => render(api, `"{{a}}".repeat(${size / 10_000})`, `{ a: "x".repeat(10_000) }`),
  },
  "templates.nestingLevels": {
    margin: 1,
    attempt: (size, api) => render(api, `"{{#if a}}".repeat(${size}) + "x" + "{{/if}}".repeat(${size})`, "{ a: 1 }"),
  },
  "templates.steps": {
    margin: 10_000,
    attempt: (size, api) =>
      render(api, `"{{#each a}}" + "{{! }}x".repeat(500) + "{{/each}}"`, `{ a: Array(${size / 1000}).fill(1) }`),
  },
};

/** The app that the trials of tools and of Discord run. */
export const APP = {
  "tools/sheet.ts": `import { Action, io } from "quire/tools";
    export default new Action({ handler: async () => (await io.experimental.spreadsheet("Rows", { columns: { a: "string" } })).length });`,
  "tools/scans.ts": `import { Action, io } from "quire/tools";
    export default new Action({ handler: async () => (await io.input.file("Scans").multiple()).length });`,
  "tools/essay.ts": `import { Action, io } from "quire/tools";
    export default new Action({ handler: async () => (await io.input.text("Essay", { multiline: true })).length });`,
  "tools/steps.ts": `import { Action, ctx, io } from "quire/tools";
    export default new Action({ async handler() { for (let n = 0; n < Number(ctx.params.size); n++) await io.display.heading("Step"); } });`,
  "tools/identity.ts": `import { Action, io } from "quire/tools";
    export default new Action({ handler: () => io.confirmIdentity("Is it you?") });`,
  "tools/picture.ts": `import { Action, ctx, io } from "quire/tools";
    export default new Action({ handler: () => io.display.image("Picture", { buffer: Buffer.alloc(Number(ctx.params.size)) }) });`,
  "discord/pages/store.ts": `import { Page, PageInteractableButton } from "quire/discord";
    export default class Store extends Page {
      static pageId = "store";
      ask(click) { return this.showModal(click, { key: this.props.text, title: "Ask", components: [{ type: 10, content: "Hello" }] }); }
      modalDidSubmit() {}
      render() {
        return { content: "Stored.", components: [[new PageInteractableButton({ label: "Ask", handler: this.ask })]] };
      }
    }`,
  "discord/commands/chat/post.ts": `import { SlashCommand } from "quire/discord";
    import Store from "../../pages/store.ts";
    const options = [{ type: "STRING", name: "forum", description: "Forum" }, { type: "STRING", name: "title", description: "Title" }];
    export default new SlashCommand({ name: "post", description: "Post", options }, {
      async run(interaction, _, { forum, title }) {
        await new Store({}).sendAsForumPost(forum, title);
        await interaction.reply("Stored.");
      },
    });`,
  "discord/commands/chat/store.ts": `import { SlashCommand } from "quire/discord";
    import Store from "../../pages/store.ts";
    export default new SlashCommand(
      { name: "store", description: "Store", options: [{ type: "INTEGER", name: "size", description: "Size" }] },
      { run: (interaction, _, { size }) => new Store({ text: "x".repeat(size) }).sendAsReply(interaction) },
    );`,
};

async function startTool({ api }: { api: Api }, route: string, query = "") {
  const { headers } = await new Client(`${api.url}/main/tools/${route}`).as(api).post(query, {});
  return new URL(headers.get("Location")!, api.url).href;
}

async function answerTool(quire: TestQuire, route: string, answer: string | number[]) {
  const url = await startTool(quire, route);
  const run = new Client(url).as(quire.api);
  const screen = await quire.discord.waitFor(async () =>
    run.get().then((drawn) => drawn.text.includes("Continue") && drawn),
  );
  const name = String(
    screen.all("textarea|input").find(({ properties }) => properties.type !== "hidden")!.properties.name,
  );
  const fields = screen.fields("Continue");
  const form =
    typeof answer === "string" ? formWith({ ...fields, [name]: [answer] }, name, []) : formWith(fields, name, answer);
  await postForm(quire.api, url, form);
}

async function runToEnd(quire: TestQuire, route: string, size: number) {
  const id = (await startTool(quire, route, `?size=${size}`)).split("/").at(-1);
  const run = await quire.discord.waitFor(() =>
    quire.api.get<any>(`/tools/runs/${id}`).then((run) => run.endedAt && run),
  );
  if (run.error) throw new Error(JSON.stringify(run.error));
}

const enqueue = ({ api }: TestQuire, a: unknown) => api.post("/tools/queue", { route: "essay", params: { a } });

export const tools: Trials = {
  "tools.answerLength": { times: 3, attempt: (size, _, quire) => answerTool(quire, "essay", text(size)) },
  "tools.spreadsheetRows": {
    times: 5,
    attempt: (size, _, quire) => answerTool(quire, "sheet", names(size).join("\n")),
  },
  "tools.filesPerInput": (size, _, quire) => answerTool(quire, "scans", Array(size).fill(1)),
  "tools.valueDepth": { times: 1.5, attempt: (size, _, quire) => enqueue(quire, nested(size - 1)) },
  "tools.queuedParamsBytes": { margin: 100, attempt: (size, _, quire) => enqueue(quire, text(size)) },
  "tools.identityCodesPerHour": {
    times: 1,
    isSlow: true,
    async attempt(size, _, quire) {
      const user = await addUser(quire.api);
      for (const _ of names(size)) {
        const { text: said } = await new Client(await startTool({ api: user.api }, "identity")).as(user).get();
        if (said.includes("identity checks")) throw new Error(said);
      }
    },
  },
  "tools.stepsPerRun": { isSlow: true, attempt: (size, _, quire) => runToEnd(quire, "steps", size) },
  "tools.mediaBytes": { isSlow: true, times: 1.2, attempt: (size, _, quire) => runToEnd(quire, "picture", size) },
};

export const discord: Trials = {
  "discord.interactionBytes": async (size, _, quire) => {
    const body = '{"type":1}'.padEnd(size);
    const response = await fetch(`${quire.url}/interactions`, {
      method: "POST",
      headers: quire.discord.sign(body),
      body,
    });
    if (!response.ok) throw new Error(`POST gave ${response.status}: ${await response.text()}`);
  },
  "discord.stateBytes": {
    margin: 100,
    attempt: (size, _, quire) => asMember(quire, (member) => member.command("store", { size })),
  },
  "discord.modalKeyLength": (size, _, quire) =>
    asMember(quire, async (member) => member.click(await member.command("store", { size }), "Ask")),
  "discord.threadNameLength": (size, _, quire) => {
    const { id: forum } = quire.discord.channel("forum", { kind: "forum" });
    return asMember(quire, (member) => member.command("post", { forum, title: text(size) }));
  },
};

/** A member is only told that something failed, so the refusal is read from the log. */
async function asMember(quire: TestQuire, act: (member: Actor) => Promise<Interaction>) {
  const logged = quire.logs.length;
  const interaction = await act(quire.discord.user("member"));
  if (interaction.modal || (await interaction.waitFor()).content === "Stored.") return;
  throw new Error(await quire.discord.waitFor(() => quire.logs[logged]));
}
