import assert from "node:assert/strict";
import type { Lab } from "../lab.ts";
import type { Contender } from "../measure.ts";
import { chunksOf, LISTED, listOf } from "../sales.ts";
import { startWorker, type Worker } from "./worker.ts";

/** The floor of all work on records: the sales as JSON rows, with the index that the list needs. */
export async function startBareData(lab: Lab): Promise<Worker> {
  const worker = await startWorker(lab, "floors/data.ts");
  await worker.execute(
    "CREATE TABLE sales (id TEXT PRIMARY KEY, data TEXT, created_at TEXT DEFAULT CURRENT_TIMESTAMP)",
  );
  for (const chunk of chunksOf(lab.size.records)) {
    const insert = "INSERT INTO sales (id, data) SELECT hex(randomblob(16)), value FROM json_each(?)";
    await worker.execute(insert, JSON.stringify(chunk));
  }
  await worker.execute("CREATE INDEX sales_listed ON sales (data ->> 'status', data ->> 'total')");
  return worker;
}

export function codesIn(body: string): string[] {
  return body.match(/SALE-\d+/g) ?? [];
}

export function bareList({ size }: Lab, worker: Worker): Contender {
  const { codes } = listOf(size.records);
  const calls = [{ url: `${worker.url}/?status=${LISTED.status}` }];
  return {
    name: "Floor: the indexed query, no total",
    prepare: () => ({ calls, check: (body) => assert.deepEqual(codesIn(body), codes) }),
  };
}
