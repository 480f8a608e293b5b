import { type ChildProcess, spawn } from "node:child_process";
import { once } from "node:events";
import { rmSync } from "node:fs";
import { type AddressInfo, createServer } from "node:net";
import { join } from "node:path";
import { afterAll, expect, test } from "vitest";
import { useMockService } from "../support/mock-service.ts";
import { Api, scratchFolder, writeFiles } from "../support/quire.ts";
import { addParcel, addParcels, addTrigger, define, eventually, finishedRuns, handler, runsOf } from "./support.ts";

const witness = useMockService(({ path }) => (path === "/hold" ? "silence" : Response.json({})));
const folder = scratchFolder();
const token = "sample-admin-token";
let child: ChildProcess | undefined;

async function freePort() {
  const server = createServer().listen(0, "127.0.0.1");
  await once(server, "listening");
  const { port } = server.address() as AddressInfo;
  await once(server.close(), "close");
  return port;
}

function start(port: number, settings = {}) {
  const flags = [
    "--port",
    String(port),
    "--state",
    join(folder, "state"),
    "--app",
    writeFiles(join(folder, "app"), {}),
  ];
  const env = {
    ...process.env,
    QUIRE_ADMIN_TOKEN: token,
    QUIRE_OUTBOUND_ALLOW: new URL(witness.url).host,
    ...settings,
  };
  child = spawn(process.execPath, ["cli/main.ts", "dev", ...flags], { env, detached: true, stdio: "ignore" });
}

/** Kills the server and its runtime, which share a process group of their own. */
async function kill() {
  if (!child || child.exitCode !== null) return;
  const exited = once(child, "exit");
  process.kill(-child.pid!, "SIGKILL");
  await exited;
  child = undefined;
}

afterAll(async () => {
  await kill();
  rmSync(folder, { recursive: true, force: true });
});

test("after a kill, with nobody calling, pending runs happen once, schedules fire, and the cut-off run is marked", async () => {
  const port = await freePort();
  const api = new Api(`http://127.0.0.1:${port}`, "main", token);
  start(port, { QUIRE_FUNCTION_CONCURRENT_RUNS: "1" });
  await eventually(() => api.get("/_/health"));
  const calling = (path: string) => handler(`await fetch("${witness.url}" + ${path})`);
  const [holder, listener, ticker] = [
    await define(api, calling(`"/hold"`)),
    await define(api, calling(`"/parcel/" + executionParams.data.label`)),
    await define(api, calling(`"/tick"`)),
  ];
  await addParcels(api);
  await addTrigger(api, listener, "event-driven", { event: "record_created", recordSlug: "parcels" });

  // The holder fills the workspace, so the runs of these writes are still pending at the kill.
  await api.post(`/function-triggers/${(await addTrigger(api, holder, "on-demand")).id}/execute`, { wait: false });
  await eventually(() => expect(witness.calls).toHaveLength(1));
  for (const label of ["a", "b", "c"]) await addParcel(api, { label });
  await addTrigger(api, ticker, "scheduled", { interval: 1 });
  await kill();
  const killedAt = Date.now();

  start(port);
  const seen = (prefix: string) => witness.calls.map(({ path }) => path).filter((path) => path.startsWith(prefix));
  await eventually(() => expect([seen("/parcel").length, seen("/tick").length > 0]).toEqual([3, true]));

  expect(await finishedRuns(api, holder, 1)).toMatchObject([{ status: "failure", errorCode: "INTERRUPTED" }]);
  await eventually(async () => expect(Date.parse((await runsOf(api, ticker))[0].createdAt)).toBeGreaterThan(killedAt));
  expect(await finishedRuns(api, listener, 3)).toMatchObject(Array(3).fill({ status: "completed" }));
  expect([...seen("/hold"), ...seen("/parcel").sort()]).toEqual(["/hold", "/parcel/a", "/parcel/b", "/parcel/c"]);
}, 120_000);
