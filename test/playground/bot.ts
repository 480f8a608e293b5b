import { once } from "node:events";
import { createServer } from "node:http";
import type { AddressInfo } from "node:net";
import { text } from "node:stream/consumers";
import { verifyKey } from "discord-interactions";
import { afterEach, beforeEach } from "vitest";
import type { StandIn } from "../../cli/playground/discord/index.ts";
import { startPatientStandIn } from "../support/quire.ts";

export const button = (label: string, more = {}) => ({
  type: 2,
  style: 1,
  label,
  custom_id: label.toLowerCase(),
  ...more,
});
export const row = (...components: object[]) => ({ type: 1, components });
export const label = (text: string, component: object) => ({ type: 18, label: text, component });
export const options = (...labels: string[]) => labels.map((text) => ({ label: text, value: text.toLowerCase() }));
export const V2 = 32768;

export function formWith(payload: object, files: Record<string, string | Uint8Array<ArrayBuffer>>): FormData {
  const form = new FormData();
  form.set("payload_json", JSON.stringify(payload));
  for (const [slot, [name, data]] of Object.entries(files).entries())
    form.set(`files[${slot}]`, new File([data], name));
  return form;
}

/** A bot with none of Quire in it, which answers whatever a test tells it to. */
export class ScriptedBot {
  discord!: StandIn;
  /** Gives the inline answer: JSON, a `Response`, or nothing for an empty 202. */
  answer: (interaction: any) => unknown = () => ({ type: 4, data: { content: "Done" } });
  readonly received: any[] = [];
  readonly #server = createServer(async (request, response) => {
    const body = await text(request);
    const [signature, time] = ["ed25519", "timestamp"].map((name) => String(request.headers[`x-signature-${name}`]));
    if (!(await verifyKey(body, signature, time, this.discord.settings.DISCORD_PUBLIC_KEY)))
      return void response.writeHead(401).end();
    const interaction = JSON.parse(body);
    this.received.push(interaction);
    const answer = interaction.type === 1 ? { type: 1 } : await this.answer(interaction);
    if (!answer) return void response.writeHead(202).end();
    const sent = answer instanceof Response ? answer : Response.json(answer);
    response.writeHead(sent.status, Object.fromEntries(sent.headers)).end(await sent.bytes());
  });

  get url() {
    return `http://127.0.0.1:${(this.#server.address() as AddressInfo).port}`;
  }

  get applicationId() {
    return this.discord.settings.DISCORD_APPLICATION_ID;
  }

  async start(discord: StandIn) {
    this.discord = discord;
    this.received.length = 0;
    this.answers(4, { content: "Done" });
    await once(this.#server.listen(0, "127.0.0.1"), "listening");
    discord.endpoint = this.url;
  }

  async stop() {
    await new Promise((resolve) => this.#server.close(resolve).closeAllConnections());
  }

  answers(type: number, data?: unknown) {
    this.answer = () => ({ type, data });
  }

  async rest(method: string, path: string, body?: unknown, init: RequestInit = {}) {
    const isForm = body instanceof FormData;
    const response = await fetch(this.discord.settings.DISCORD_API_URL + path, {
      ...init,
      method,
      headers: {
        Authorization: `Bot ${this.discord.settings.DISCORD_BOT_TOKEN}`,
        "User-Agent": "DiscordBot (https://example.com, 1)",
        ...(!isForm && { "Content-Type": "application/json" }),
        ...init.headers,
      },
      body: isForm ? body : JSON.stringify(body),
    });
    const isJson = response.headers.get("Content-Type")?.includes("json");
    const answer: any = await (isJson ? response.json() : response.text());
    return { status: response.status, headers: response.headers, body: answer };
  }

  webhook(method: string, { token }: { token: string }, path: string, body?: unknown) {
    return this.rest(method, `/webhooks/${this.applicationId}/${token}${path}`, body);
  }

  post(body: unknown, channel: { id: string } = this.discord.channel()) {
    return this.rest("POST", `/channels/${channel.id}/messages`, body);
  }

  register(...commands: object[]) {
    return this.rest("PUT", `/applications/${this.applicationId}/commands`, commands);
  }
}

/** A new stand-in for each test, and a bot on it that has the command `/go`. */
export function useBot(): ScriptedBot {
  const bot = new ScriptedBot();
  beforeEach(async () => {
    await bot.start(await startPatientStandIn());
    await bot.register({ name: "go", description: "Goes" });
  });
  afterEach(() => Promise.all([bot.stop(), bot.discord.stop()]));
  return bot;
}
