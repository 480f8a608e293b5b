import { join } from "node:path";
import { expect, test } from "vitest";
import { folderWith, startDev } from "../support/cli.ts";
import { eventually } from "../support/eventually.ts";
import { useMockService } from "../support/mock-service.ts";
import { Api } from "../support/quire.ts";
import { addParcel, addParcels, addTrigger, define, finishedRuns, handler, runsOf } from "./support.ts";

const witness = useMockService(({ path }) => (path === "/hold" ? "silence" : Response.json({})));

test("after a kill, with nobody calling, pending runs happen once, schedules fire, and the cut-off run is marked", async () => {
  const flags = ["--state", join(folderWith(), "state"), "--app", folderWith()];
  const start = (env = {}) => startDev(flags, { env: { QUIRE_OUTBOUND_ALLOW: new URL(witness.url).host, ...env } });
  let server = await start({ QUIRE_FUNCTION_CONCURRENT_RUNS: "1" });
  let api = new Api(server.url, "main", server.token);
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
  await server.stop("SIGKILL");
  const killedAt = Date.now();

  server = await start();
  api = new Api(server.url, "main", server.token);
  const seen = (prefix: string) => witness.calls.map(({ path }) => path).filter((path) => path.startsWith(prefix));
  await eventually(() => expect([seen("/parcel").length, seen("/tick").length > 0]).toEqual([3, true]));

  expect(await finishedRuns(api, holder, 1)).toMatchObject([{ status: "failure", errorCode: "INTERRUPTED" }]);
  await eventually(async () => expect(Date.parse((await runsOf(api, ticker))[0].createdAt)).toBeGreaterThan(killedAt));
  expect(await finishedRuns(api, listener, 3)).toMatchObject(Array(3).fill({ status: "completed" }));
  expect([...seen("/hold"), ...seen("/parcel").sort()]).toEqual(["/hold", "/parcel/a", "/parcel/b", "/parcel/c"]);
}, 120_000);
