import { spawnSync } from "node:child_process";
import { command } from "../command.ts";

export const test = command({
  summary: "Run the project's tests with Node's test runner, on a Node that Quire runs on",
  operands: ["[files...]"],
  flags: {},
  async run(_flags, files) {
    const args = [...process.execArgv, "--test", ...(files.length > 0 ? files : ["test/**/*.test.ts"])];
    return spawnSync(process.execPath, args, { stdio: "inherit" }).status ?? 1;
  },
});
