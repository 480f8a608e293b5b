import { resolve } from "node:path";
import { command } from "../command.ts";
import { APP } from "../flags.ts";
import { print } from "../terminal.ts";

export const build = command({
  summary: "Bundle the app and Quire into one Worker script, as `wrangler deploy` does",
  flags: { ...APP, out: { value: "file", default: ".quire/deploy/worker.js", help: "Where to write the script" } },
  async run({ app, out }) {
    const { buildWorker } = await import("../build/build-worker.ts");
    await buildWorker(resolve(app), resolve(out));
    print(`Built ${out}`);
  },
});
