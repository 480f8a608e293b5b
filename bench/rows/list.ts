import assert from "node:assert/strict";
import { compare } from "../compare.ts";
import { postJson } from "../http.ts";
import type { Row } from "../lab.ts";
import { type Contender, race, type Trial } from "../measure.ts";
import { figure, median, timingTable, verdict } from "../report.ts";
import { LISTED, listOf } from "../sales.ts";
import { bareList, codesIn, startBareData } from "../servers/bare-data.ts";
import { startBknd } from "../servers/peers.ts";
import { Quire } from "../servers/quire.ts";

const WHERE = { status: LISTED.status };

export function apiList(quire: Quire, records: number): Trial {
  const expected = listOf(records);
  const url = `${quire.salesUrl}?data.status=${LISTED.status}&sort=-data.total&pageSize=${LISTED.count}`;
  return {
    calls: [{ url, headers: quire.asAdmin }],
    check: (body) => assert.deepEqual({ codes: codesIn(body), total: JSON.parse(body).meta.total }, expected),
  };
}

/** On D1, bknd's list has no total. A client that wants one asks for it alongside. */
function bkndLists(url: string, records: number): [withTotal: Contender, without: Contender] {
  const { codes, total } = listOf(records);
  const query = new URLSearchParams({ where: JSON.stringify(WHERE), sort: "-total", limit: String(LISTED.count) });
  const list = { url: `${url}/api/data/entity/sales?${query}` };
  const withTotal: Trial = {
    calls: [list, postJson(`${url}/api/data/entity/sales/fn/count`, WHERE)],
    check: (listed, counted) => assert.deepEqual([codesIn(listed), JSON.parse(counted).count], [codes, total]),
  };
  const without: Trial = { calls: [list], check: (body) => assert.deepEqual(codesIn(body), codes) };
  return [
    { name: "bknd, with the total", prepare: () => withTotal },
    { name: "bknd, no total", prepare: () => without },
  ];
}

export const list: Row = {
  title: "An API list: 50 records, filtered and sorted, with the total",
  async run(lab) {
    const { records, scans } = lab.size;
    const [quire, floor, bknd] = [await Quire.withSales(lab), await startBareData(lab), await startBknd(lab)];
    const [trial, write] = [apiList(quire, records), await quire.writer()];
    const [bare, peers] = [bareList(lab, floor), bkndLists(bknd.url, records)];

    const timings = await compare(lab, quire, [bare, { name: "Quire", target: 1.5, prepare: () => trial }, ...peers]);
    const afterWrite = { name: "Quire, just after a write", prepare: () => write().then(() => trial) };
    const [, ours = 0, theirs = 0] = timings.map(median);
    return [
      timingTable(timings),
      `With the total, Quire is ${figure(theirs / ours, 2)}× as fast as bknd (${verdict("2×", theirs >= 2 * ours)}).`,
      timingTable(await race([bare, afterWrite, peers[0]], scans)),
    ].join("\n\n");
  },
};
