import assert from "node:assert/strict";
import { randomInt, randomUUID } from "node:crypto";
import { compare } from "../compare.ts";
import { postJson } from "../http.ts";
import type { Lab, Row } from "../lab.ts";
import type { Trial } from "../measure.ts";
import { timingTable } from "../report.ts";
import { Quire } from "../servers/quire.ts";
import { startWorker, type Worker } from "../servers/worker.ts";

const CODE = "async function run() { return { doubled: executionParams.n * 2 }; }";

function doubling(url: string, headers?: Record<string, string>): Trial {
  const n = randomInt(1_000_000);
  return {
    calls: [postJson(url, { data: { n } }, headers)],
    check: (body) => assert.deepEqual(JSON.parse(body).result, { doubled: n * 2 }),
  };
}

async function startFloor(lab: Lab): Promise<Worker> {
  const worker = await startWorker(lab, "floors/function.ts", { workerLoaders: { LOADER: {} } });
  await worker.execute("CREATE TABLE runs (id TEXT PRIMARY KEY, result TEXT)");
  return worker;
}

/** Saves a new function, and gives the URL that runs it. */
async function newFunction({ api }: Quire): Promise<string> {
  const { id } = await api.post<{ id: string }>("/functions", { name: `double-${randomUUID()}`, code: CODE });
  return `${api.base}/functions/${id}/execute`;
}

export const warmFunction: Row = {
  title: "A warm function",
  async run(lab) {
    const [quire, floor] = [await Quire.start(lab), await startFloor(lab)];
    const url = await newFunction(quire);
    return timingTable(
      await compare(lab, quire, [
        { name: "Floor: a loaded Worker and one insert", prepare: () => doubling(`${floor.url}/warm?record`) },
        { name: "Quire", target: 1.5, prepare: () => doubling(url, quire.asAdmin) },
      ]),
    );
  },
};

export const coldFunction: Row = {
  title: "The first call of a function that uses no library",
  async run(lab) {
    const [quire, floor] = [await Quire.start(lab), await startFloor(lab)];
    const contenders = [
      { name: "Floor: a cold load, nothing recorded", prepare: () => doubling(`${floor.url}/${randomUUID()}`) },
      { name: "Quire", target: 2, prepare: async () => doubling(await newFunction(quire), quire.asAdmin) },
    ];
    return timingTable(await compare(lab, quire, contenders, lab.size.isolates));
  },
};
