import { join } from "node:path";
import { onTestFinished } from "vitest";
import type { StandIn } from "../../cli/playground/discord/index.ts";
import { folderWith, startDev } from "../support/cli.ts";
import { Api, startPatientStandIn } from "../support/quire.ts";

const APP = join(import.meta.dirname, "app");
const NO_RATE = "1000000";

/** A `quire dev` process that can be killed and started again, beside a Discord that outlives it. */
export class MortalServer {
  readonly discord: StandIn;
  api!: Api;
  kills = 0;
  /** Resolves when the newest process is serving. */
  ready: Promise<void>;
  readonly #state = folderWith();
  readonly #processes: Awaited<ReturnType<typeof startDev>>[] = [];

  private constructor(discord: StandIn) {
    this.discord = discord;
    this.ready = this.#spawn();
  }

  static async start() {
    const discord = await startPatientStandIn();
    onTestFinished(() => discord.stop());
    const server = new MortalServer(discord);
    await server.ready;
    await server.api.post("/_/discord/commands/sync", {});
    return server;
  }

  get log() {
    return this.#processes.map(({ output }) => output).join("");
  }

  killAndRestart() {
    this.kills++;
    this.ready = this.#processes
      .at(-1)!
      .stop("SIGKILL")
      .then(() => this.#spawn());
    return this.ready;
  }

  async #spawn() {
    const { QUIRE_PLAYGROUND: _, ...discordKeys } = this.discord.settings;
    const env = { ...discordKeys, QUIRE_FUNCTION_RECORD_CALLS_PER_MINUTE: NO_RATE };
    const started = await startDev(["--state", this.#state, "--app", APP], { env });
    this.#processes.push(started);
    this.discord.endpoint = `${started.url}/interactions`;
    this.api = new Api(started.url, "main", started.token);
  }
}
