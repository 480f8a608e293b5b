import { resolve } from "node:path";
import { parseArgs } from "node:util";
import { buildWorker } from "./build/build-worker.ts";
import { CliError } from "./cli-error.ts";
import { startServer } from "./dev/server.ts";
import { readSettings } from "./dev/settings.ts";

const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: {
    port: { type: "string", default: "8787" },
    state: { type: "string", default: ".quire" },
    app: { type: "string", default: "app" },
  },
});

try {
  if (positionals[0] === "build") {
    await buildWorker(resolve(values.app), resolve(values.state, "deploy/worker.js"));
  } else {
    const settings = readSettings([".", values.app]);
    const server = await startServer({
      ...values,
      port: Number(values.port),
      settings,
      log: (line) => console.log(line),
    });
    console.log(`Quire is at ${server.url}\nAdmin token: ${server.adminToken}`);
  }
} catch (error) {
  console.error(error instanceof CliError ? error.message : error);
  process.exitCode = 1;
}
