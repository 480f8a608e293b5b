import assert from "node:assert/strict";
import { compare } from "../compare.ts";
import type { Row } from "../lab.ts";
import { figure, timingTable } from "../report.ts";
import { LISTED, listOf } from "../sales.ts";
import { bareList, codesIn, startBareData } from "../servers/bare-data.ts";
import { Quire } from "../servers/quire.ts";

const config = {
  filter: { status: LISTED.status },
  sort: [{ field: "total", direction: "desc" }],
  limit: LISTED.count,
};
const TABLE = { blockType: "data-table", dataSource: { type: "structure", ref: "sales", config } };

export const page: Row = {
  title: "The same list as an HTML page",
  async run(lab) {
    const [quire, floor] = [await Quire.withSales(lab), await startBareData(lab)];
    const open = await quire.publish("open", "list", [TABLE]);
    const closed = {
      ...(await quire.publish("closed", "list", [TABLE], "authenticated")),
      headers: await quire.signIn(),
    };
    const { codes, total } = listOf(lab.size.records);
    function check(html: string): void {
      assert.deepEqual(codesIn(html), codes);
      assert(html.includes(`of ${figure(total)}`), "The page lacks the total.");
    }
    return timingTable(
      await compare(lab, quire, [
        bareList(lab, floor),
        { name: "Quire, a public page", target: 2, prepare: () => ({ calls: [open], check }) },
        { name: "Quire, signed in", prepare: () => ({ calls: [closed], check }) },
      ]),
    );
  },
};
