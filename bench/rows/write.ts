import assert from "node:assert/strict";
import { compare } from "../compare.ts";
import { type Call, postJson } from "../http.ts";
import type { Row } from "../lab.ts";
import type { Contender } from "../measure.ts";
import { timingTable } from "../report.ts";
import { type Sale, saleAt } from "../sales.ts";
import { startBareData } from "../servers/bare-data.ts";
import { startBknd } from "../servers/peers.ts";
import { Quire } from "../servers/quire.ts";

export const write: Row = {
  title: "Writing a record",
  async run(lab) {
    const [quire, floor, bknd] = [await Quire.withSales(lab), await startBareData(lab), await startBknd(lab)];
    const { id } = await quire.api.post<{ id: string }>("/records/slug/sales", { data: saleAt(0) });
    let next = lab.size.records;
    const writing = (name: string, callFor: (sale: Sale) => Call): Contender => ({
      name,
      prepare() {
        const sale = saleAt(next++);
        return { calls: [callFor(sale)], check: (body) => assert.equal(JSON.parse(body).data.code, sale.code) };
      },
    });
    return timingTable(
      await compare(lab, quire, [
        writing("Floor: one insert", (sale) => postJson(floor.url, sale)),
        writing("Quire, a new record", (data) => postJson(quire.salesUrl, { data }, quire.asAdmin)),
        writing("Quire, a change, kept in its history", (data) => ({
          ...postJson(`${quire.api.base}/records/${id}`, { data }, quire.asAdmin),
          method: "PATCH",
        })),
        writing("bknd, a new record", (sale) => postJson(`${bknd.url}/api/data/entity/sales`, sale)),
      ]),
    );
  },
};
