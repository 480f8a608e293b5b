import { mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { basename, dirname, join, resolve } from "node:path";
import { afterAll, beforeAll } from "vitest";
import { buildWorker } from "../../cli/build/build-worker.ts";
import { type Server, type ServerOptions, startServer } from "../../cli/dev/server.ts";
import { inPackage } from "../../cli/paths.ts";
import { type StandIn, startStandIn } from "../../cli/playground/discord/index.ts";
import { Api } from "../../sdk/testing/api.ts";

export { type Answer, Api } from "../../sdk/testing/api.ts";

/** What a request cost, when it was sent with the header `Quire-Meter`. */
export function usageOf({ headers }: { headers: Headers }) {
  const [d1, rowsRead, rowsWritten, objects] = headers
    .get("Quire-Meter")!
    .match(/(?<==)\d+/g)!
    .map(Number);
  return { d1, rowsRead, rowsWritten, objects };
}

export function scratchFolder(): string {
  return mkdtempSync(join(tmpdir(), "quire-test-"));
}

export function writeFiles(folder: string, files: Record<string, string>): string {
  mkdirSync(folder, { recursive: true });
  for (const [path, text] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, path)), { recursive: true });
    writeFileSync(join(folder, path), text);
  }
  return folder;
}

export async function startPatientStandIn(): Promise<StandIn> {
  const discord = await startStandIn();
  Object.assign(discord.rules, { deadlineMs: 30_000, waitMs: 30_000 });
  return discord;
}

const bundles = new Map<string, string>();

/** Bundling is half the cost of a start, and most files start the same few apps. */
function buildOnce(key: string): typeof buildWorker {
  return async (app, outfile) => {
    const known = bundles.get(key);
    if (known) return void writeFiles(dirname(outfile), { [basename(outfile)]: known });
    await buildWorker(app, outfile);
    bundles.set(key, readFileSync(outfile, "utf8"));
  };
}

export interface TestOptions extends Partial<Omit<ServerOptions, "app" | "state" | "port" | "log">> {
  /** An app folder, or its files by path. Empty unless given. */
  app?: string | Record<string, string>;
}

/** A Quire on the real runtime, with a scratch state folder and a free port. */
export class TestQuire {
  server!: Server;
  /** The app's workspace, as the admin. */
  api!: Api;
  /** The stand-in for Discord. It outlives restarts, and its deadlines are wide enough for a loaded machine. */
  discord!: StandIn;
  readonly logs: string[] = [];
  #folder = "";
  #options: TestOptions = {};
  #port = 0;
  #workspaces = 0;

  get url() {
    return this.server.url;
  }

  /** Starts it, or starts it again on the same state and port with these options changed. */
  async start(changes: TestOptions = {}): Promise<this> {
    await this.server?.stop();
    this.#folder ||= scratchFolder();
    this.discord ??= await startPatientStandIn();
    this.#options = { ...this.#options, ...changes };
    const { app = {}, settings = {}, ...rest } = this.#options;
    this.server = await startServer({
      discord: this.discord,
      build: typeof app !== "string" || resolve(app) === inPackage("app") ? buildOnce(JSON.stringify(app)) : undefined,
      ...rest,
      settings,
      app: typeof app === "string" ? app : writeFiles(mkdtempSync(join(this.#folder, "app-")), app),
      state: join(this.#folder, "state"),
      port: this.#port,
      log: (line) => {
        this.logs.push(line);
        if (process.env.SHOW_LOGS) console.log(line);
      },
    });
    this.#port = Number(new URL(this.url).port);
    this.api = new Api(this.url, this.server.workspace, this.server.adminToken);
    return this;
  }

  /** A new, empty workspace: far cheaper than a new runtime. */
  async workspace(): Promise<Api> {
    const slug = `space-${++this.#workspaces}`;
    await this.api.post("/_/api/workspaces", { slug, name: "Sample workspace" });
    return new Api(this.url, slug, this.server.adminToken);
  }

  async stop(): Promise<void> {
    await this.server?.stop();
    await this.discord?.stop();
    if (this.#folder) rmSync(this.#folder, { recursive: true, force: true });
  }
}

/** One Quire for all the tests of a file. Pass a function when the options depend on an earlier `beforeAll`. */
export function useQuire(options: TestOptions | (() => TestOptions) = {}): TestQuire {
  const quire = new TestQuire();
  beforeAll(async () => void (await quire.start(typeof options === "function" ? options() : options)));
  afterAll(() => quire.stop());
  return quire;
}
