import { resolve, sep } from "node:path";
import { messageOf } from "../../core/errors.ts";
import { CliError, UsageError } from "../cli-error.ts";
import { command } from "../command.ts";
import { announce, claimState } from "../dev/running.ts";
import type { Server } from "../dev/server.ts";
import { readSettings } from "../dev/settings.ts";
import { watchApp } from "../dev/watch.ts";
import { welcome } from "../dev/welcome.ts";
import { APP, STATE } from "../flags.ts";
import { note, print } from "../terminal.ts";
import { describeChange } from "../workspace/plan.ts";

export const dev = command({
  summary: "Run the app on this machine, and reload it on save",
  flags: {
    port: { value: "number", default: "8787", help: "The port to listen on; 0 picks a free one" },
    ...STATE,
    ...APP,
  },
  async run(flags) {
    const [app, state, port] = [resolve(flags.app), resolve(flags.state), Number(flags.port)];
    if (!/^\d+$/.test(flags.port) || port > 65_535)
      throw new UsageError(`--port must be a number up to 65535, not "${flags.port}".`);
    await claimState(state);

    const { startServer } = await import("../dev/server.ts");
    const settings = readSettings([".", app]);
    const server = await startServer({
      app,
      state,
      port,
      settings,
      log: (line) => print(line),
      onWorkspaceError: report,
    }).catch((error) => {
      const isTaken = /EADDRINUSE|address already in use/i.test(messageOf(error));
      throw isTaken ? new CliError(`Port ${port} is in use. Choose another with --port.`) : error;
    });

    announce(state, { url: server.url, token: server.adminToken });
    stopOnSignals(server);
    watchApp(app, state, (paths) => reload(server, paths));
    print(await welcome({ ...server, token: server.adminToken }, server.playgroundUrl));
  },
});

function stopOnSignals(server: Server): void {
  for (const signal of ["SIGINT", "SIGTERM", "SIGHUP"]) {
    // Miniflare's own listener would exit before its temporary files are removed.
    process.removeAllListeners(signal).on(signal, () => void server.stop().finally(() => process.exit(0)));
  }
}

/** A mistake in a file is reported, and what was served before it goes on being served. */
async function reload(server: Server, paths: string[]): Promise<void> {
  try {
    if (paths.some((path) => path.split(sep)[0] !== "workspace")) {
      await server.reload();
      print("Reloaded.");
      return;
    }
    const changes = await server.loadFiles();
    for (const change of changes) print(`Applied: ${describeChange(change)}`);
  } catch (error) {
    report(error);
  }
}

function report(error: unknown): void {
  note(messageOf(error));
}
