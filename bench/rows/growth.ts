import assert from "node:assert/strict";
import { createInterface } from "node:readline";
import { open } from "../http.ts";
import { Inspector } from "../inspector.ts";
import type { Lab, Row } from "../lab.ts";
import { type Contender, race } from "../measure.ts";
import { figure, megabytes, table, timingTable, verdict } from "../report.ts";
import { saleAt } from "../sales.ts";
import { Quire } from "../servers/quire.ts";
import { apiList } from "./list.ts";

const ISOLATE_BYTES = 128 * 2 ** 20;

interface Grown {
  transfers: string[][];
  bytesPerRecord: number;
  list: Contender;
  listAfterWrite: Contender;
}

/** Every sale must come back whole, in the order in which it went in. */
async function exportSales(quire: Quire, records: number): Promise<void> {
  const input = await open({ url: `${quire.salesUrl}/export`, headers: quire.asAdmin });
  let index = -1;
  for await (const line of createInterface({ input, crlfDelay: Number.POSITIVE_INFINITY })) {
    if (index >= 0) assert(line.includes(Object.values(saleAt(index)).join()), `Row ${index} is ${line}`);
    index++;
  }
  assert.equal(index, records);
}

async function grow(lab: Lab, records: number): Promise<Grown> {
  const quire = await Quire.start(lab);
  const inspector = await Inspector.attach(quire.server.runtime);
  const name = `${figure(records)} records`;

  async function watch(label: string, work: Promise<void>): Promise<string[]> {
    const start = performance.now();
    const peak = await inspector.peakMemoryDuring(work);
    const ms = performance.now() - start;
    const fits = verdict("128 MB", peak <= ISOLATE_BYTES);
    return [`${label}, ${name}`, figure(ms / 1000, 1), figure((ms * 1000) / records, 1), megabytes(peak), fits];
  }

  const transfers = [
    await watch("Import", quire.importSales(records)),
    await watch("Export", exportSales(quire, records)),
  ];
  inspector.close();
  const [trial, write] = [apiList(quire, records), await quire.writer()];
  const { meta } = await (await quire.server.runtime.getD1Database("DB")).prepare("SELECT 1").run();
  return {
    transfers,
    bytesPerRecord: meta.size_after / records,
    list: { name: `The API list, ${name}`, prepare: () => trial },
    listAfterWrite: { name: `Just after a write, ${name}`, prepare: () => write().then(() => trial) },
  };
}

export const growth: Row = {
  title: "Ten times the records",
  async run(lab) {
    const { records, rounds, scans } = lab.size;
    const [small, large] = [await grow(lab, records), await grow(lab, records * 10)];
    return [
      timingTable(await race([small.list, { ...large.list, target: 1.3 }], rounds)),
      timingTable(await race([small.listAfterWrite, large.listAfterWrite], scans)),
      table(["CSV", "Seconds", "µs a record", "Peak memory", "Target"], [...small.transfers, ...large.transfers]),
      `The database holds ${figure(large.bytesPerRecord)} bytes for each record, indexes included.`,
    ].join("\n\n");
  },
};
