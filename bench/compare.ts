import { writeFileSync } from "node:fs";
import { Inspector } from "./inspector.ts";
import type { Lab } from "./lab.ts";
import { type Contender, race, type Timing } from "./measure.ts";
import type { Quire } from "./servers/quire.ts";

/** A row's main race. A profile is taken of a second one, since the profiler slows Quire alone. */
export async function compare(
  lab: Lab,
  quire: Quire,
  contenders: readonly Contender[],
  rounds = lab.size.rounds,
): Promise<Timing[]> {
  const timings = await race(contenders, rounds);
  if (lab.profile) {
    const inspector = await Inspector.attach(quire.server.runtime);
    writeFileSync(lab.profile, JSON.stringify(await inspector.profile(() => race(contenders, rounds))));
    inspector.close();
  }
  return timings;
}
