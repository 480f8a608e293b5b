import { mkdirSync } from "node:fs";
import { availableParallelism, cpus, loadavg } from "node:os";
import { parseArgs } from "node:util";
import { inPackage } from "../cli/paths.ts";
import { Lab, type Row, type Size } from "./lab.ts";
import { figure } from "./report.ts";
import { click } from "./rows/click.ts";
import { dashboard } from "./rows/dashboard.ts";
import { coldFunction, warmFunction } from "./rows/functions.ts";
import { growth } from "./rows/growth.ts";
import { list } from "./rows/list.ts";
import { page } from "./rows/page.ts";
import { start } from "./rows/start.ts";
import { write } from "./rows/write.ts";

const ROWS = new Map<string, Row>([
  ["click", click],
  ["list", list],
  ["page", page],
  ["dashboard", dashboard],
  ["write", write],
  ["warm-function", warmFunction],
  ["cold-function", coldFunction],
  ["growth", growth],
  ["start", start],
]);

const FULL: Size = { records: 100_000, rounds: 1000, scans: 20, isolates: 100, starts: 5 };
const QUICK: Size = { records: 5000, rounds: 200, scans: 10, isolates: 20, starts: 1 };

const USAGE = `Usage: npm run bench -- [row ...] [--quick] [--profile]

Rows: ${[...ROWS.keys()].join(", ")}. All unless some are named.
  --quick    ${figure(QUICK.records)} records and ${QUICK.rounds} rounds, not ${figure(FULL.records)} and ${figure(FULL.rounds)}
  --profile  Also write each timed row's CPU profile to .quire/profiles/`;

const FLAGS = ["quick", "profile"];
const { values: flags, positionals: named } = parseArgs({ strict: false });
if (named.some((name) => !ROWS.has(name)) || Object.keys(flags).some((flag) => !FLAGS.includes(flag))) {
  console.error(USAGE);
  process.exit(flags.help ? 0 : 2);
}

const size = flags.quick ? QUICK : FULL;
const profiles = inPackage(".quire/profiles");
if (flags.profile) mkdirSync(profiles, { recursive: true });

console.log(
  `Measured on ${new Date().toISOString().slice(0, 10)} with ${figure(size.records)} records: Node ${process.versions.node},`,
  `${availableParallelism()} cores of ${cpus()[0]?.model}, load average ${figure(loadavg()[0] ?? 0, 1)} at the start.`,
);
for (const [name, row] of ROWS) {
  if (named.length > 0 && !named.includes(name)) continue;
  const lab = new Lab(size, flags.profile ? `${profiles}/${name}.cpuprofile` : undefined);
  try {
    console.log(`\n### ${row.title}\n\n${await row.run(lab)}`);
  } catch (error) {
    console.error(`\nThe row "${name}" failed, so it has no figures:`, error);
    process.exitCode = 1;
  } finally {
    await lab.close();
  }
}
console.error(`\nDone in ${figure(process.uptime())} s.`);
