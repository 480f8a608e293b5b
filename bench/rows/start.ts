import assert from "node:assert/strict";
import { mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { dirname } from "node:path";
import { gzipSync } from "node:zlib";
import { Miniflare } from "miniflare";
import { WORKER_RESOURCES } from "../../cli/dev/bindings.ts";
import { devService, runtimeOptions, scriptIn } from "../../cli/dev/runtime.ts";
import { type ServerOptions, startServer } from "../../cli/dev/server.ts";
import { inPackage } from "../../cli/paths.ts";
import { type StandIn, startStandIn } from "../../cli/playground/discord/index.ts";
import { newSnowflake } from "../../cli/playground/discord/snowflake.ts";
import { Api } from "../../sdk/testing/api.ts";
import { type Call, postJson } from "../http.ts";
import type { Lab, Row } from "../lab.ts";
import { attempt, percentile, type Trial } from "../measure.ts";
import { figure, megabytes, table, verdict } from "../report.ts";

const MOST_GZIPPED_BYTES = 2_000_000;
const TOKEN = "sample-admin-token";
const AS_ADMIN = { Authorization: `Bearer ${TOKEN}` };

function expecting(pattern: RegExp, call: Call): Trial {
  return { calls: [call], check: (body) => assert.match(body, pattern) };
}

/** In the order in which they are sent: each pays for the code that none before it needed. */
function firstRequests(url: string, discord: StandIn, command: object): Record<string, Trial> {
  const api = `${url}/workspace/main/api/v1`;
  function interaction(payload: object): Call {
    const body = JSON.stringify({ ...payload, id: newSnowflake() });
    return { url: `${url}/interactions`, method: "POST", headers: discord.sign(body), body };
  }
  return {
    "First Discord ping": expecting(/"type":1/, interaction({ type: 1 })),
    "First Discord command": expecting(/Sample question/, interaction(command)),
    "First API list": expecting(/orderNumber/, { url: `${api}/records/slug/orders`, headers: AS_ADMIN }),
    "First page": expecting(/Sample Customer/, { url: `${url}/main/orders`, headers: AS_ADMIN }),
    "First function": expecting(/"result":42/, postJson(`${api}/functions/answer/execute`, {}, AS_ADMIN)),
  };
}

/** Builds the example app and fills its database, then stops it. Gives a command as Discord would send it. */
async function install(options: ServerOptions, discord: StandIn): Promise<object> {
  const server = await startServer({ ...options, discord });
  try {
    const api = new Api(server.url, server.workspace, TOKEN);
    await api.post("/functions", { name: "answer", code: "async function run() { return 42; }" });
    return (await discord.user("member").command("poll", { question: "Sample question" })).payload;
  } finally {
    await server.stop();
  }
}

function withEmptyWorker(state: string): string {
  const classes = Object.values(WORKER_RESOURCES.durableObjects).map(({ className }) => `export class ${className} {}`);
  mkdirSync(dirname(scriptIn(state)));
  writeFileSync(scriptIn(state), `${classes.join("\n")} export default { fetch() {}, queue() {} };`);
  return state;
}

/** Starts the bare runtime, since `startServer` would send requests of its own first. */
async function timeStart(
  label: string,
  options: ServerOptions,
  trialsAt: (url: string) => Record<string, Trial>,
): Promise<[string, number][]> {
  const start = performance.now();
  const runtime = new Miniflare(
    runtimeOptions(
      options,
      devService(null, () => true),
    ),
  );
  try {
    const { origin } = await runtime.ready;
    const times: [string, number][] = [[label, performance.now() - start]];
    for (const [name, trial] of Object.entries(trialsAt(origin))) times.push([name, await attempt(trial)]);
    return times;
  } finally {
    await runtime.dispose();
  }
}

async function run(lab: Lab): Promise<string> {
  const discord = await startStandIn();
  lab.onClose(discord.stop);
  const settings = { QUIRE_ADMIN_TOKEN: TOKEN, QUIRE_SECRET_KEY: TOKEN };
  const options: ServerOptions = { app: inPackage("app"), state: lab.folder(), port: 0, settings, log: () => {} };
  const command = await install(options, discord);
  const installed = { ...options, settings: { ...settings, ...discord.settings } };
  const empty = { ...installed, state: withEmptyWorker(lab.folder()) };

  const times: [string, number][] = [];
  for (let round = 0; round < lab.size.starts; round++) {
    times.push(...(await timeStart("Floor: starting the local runtime with an empty Worker", empty, () => ({}))));
    times.push(
      ...(await timeStart("Starting it with Quire", installed, (url) => firstRequests(url, discord, command))),
    );
  }
  const rows = [...Map.groupBy(times, ([name]) => name)].map(([name, group]) => {
    const sorted = group.map(([, ms]) => ms).sort((a, b) => a - b);
    return [name, figure(percentile(sorted, 50)), figure(percentile(sorted, 100))];
  });

  const script = readFileSync(scriptIn(options.state));
  const gzipped = gzipSync(script).length;
  const fits = verdict("2 MB", gzipped <= MOST_GZIPPED_BYTES);
  return [
    `With the example app, the script is ${megabytes(script.length)}, or ${megabytes(gzipped)} gzipped (${fits}).`,
    table([`${lab.size.starts} starts`, "Median ms", "Slowest ms"], rows),
  ].join("\n\n");
}

export const start: Row = { title: "The bundle, and starting it", run };
