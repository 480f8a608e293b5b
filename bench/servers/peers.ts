import { ensureDependencies } from "../../bin/toolchain.mjs";
import { inPackage } from "../../cli/paths.ts";
import { send } from "../http.ts";
import type { Lab } from "../lab.ts";
import { chunksOf, saleAt } from "../sales.ts";
import { startWorker, type Worker } from "./worker.ts";

/** The peers have a package of their own, so that nobody installs them who does not measure them. */
export function startPeer(lab: Lab, name: "bknd" | "discord-hono", resources?: object): Promise<Worker> {
  ensureDependencies(inPackage("bench/peers"), process.execPath);
  return startWorker(lab, `peers/${name}.js`, resources);
}

export async function startBknd(lab: Lab): Promise<Worker> {
  const worker = await startPeer(lab, "bknd");
  // Its first request makes the table and the index.
  await send({ url: `${worker.url}/api/data/entity/sales` });
  const fields = Object.keys(saleAt(0));
  const insert = `INSERT INTO sales (${fields}) SELECT ${fields.map((field) => `value ->> '${field}'`)} FROM json_each(?)`;
  for (const chunk of chunksOf(lab.size.records)) await worker.execute(insert, JSON.stringify(chunk));
  return worker;
}
