import { spawn } from "node:child_process";
import { environmentWith } from "./toolchain.mjs";

/**
 * Runs a script on the given Node as if it were this process: signals go down, the exit code comes up.
 * @param {string} node
 * @param {string[]} args
 */
export function launch(node, args) {
  const child = spawn(node, ["--disable-warning=ExperimentalWarning", ...args], {
    stdio: "inherit",
    env: environmentWith(node),
  });
  for (const signal of ["SIGINT", "SIGTERM", "SIGHUP"]) process.on(signal, () => child.kill(signal));
  child.on("exit", (code) => process.exit(code ?? 1));
  if (process.env.npm_lifecycle_event) whenOrphaned(() => child.kill("SIGTERM"));
}

/**
 * npm hands a signal to the shell that it started, and some shells die without handing it on.
 * @param {() => void} react
 */
function whenOrphaned(react) {
  const parent = process.ppid;
  const watch = setInterval(() => {
    if (process.ppid === parent) return;
    clearInterval(watch);
    react();
  }, 100);
}
