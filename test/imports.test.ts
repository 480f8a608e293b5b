import { globSync, readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { expect, test } from "vitest";
import { ROOT } from "./support/cli.ts";

const imports = globSync("{app,cli,core,durable-objects,sdk,workers}/**/*.{ts,tsx}", { cwd: ROOT }).flatMap((from) =>
  [...readFileSync(join(ROOT, from), "utf8").matchAll(/(?:from |import\()"(\.[^"?]+)/g)].map(([, path]) => ({
    from,
    to: join(dirname(from), path!),
  })),
);

const WORKER = /^workers\/(interactions|pages-runtime|compute)\//;
const workerOf = (path: string) => WORKER.exec(path)?.[1];

const RULES: [string, (from: string, to: string) => boolean][] = [
  ["core uses nothing above it", (from, to) => from.startsWith("core/") && !/^(core|d1-migrations)\//.test(to)],
  ["the example app uses the public API only", (from, to) => from.startsWith("app/") && !to.startsWith("app/")],
  [
    "nothing that is deployed uses the CLI",
    (from, to) => !/^(cli|sdk\/testing)\//.test(from) && /^(cli|sdk\/testing)\//.test(to),
  ],
  ["the SDK uses no worker", (from, to) => from.startsWith("sdk/") && /^(workers|durable-objects)\//.test(to)],
  [
    "one worker reaches another through its index only",
    (from, to) =>
      Boolean(workerOf(from) && workerOf(to)) &&
      workerOf(from) !== workerOf(to) &&
      to !== `workers/${workerOf(to)}/index.ts`,
  ],
];

test.each(RULES)("%s", (_, breaks) => {
  expect(imports.length).toBeGreaterThan(1000);
  expect(imports.filter(({ from, to }) => breaks(from, to)).map(({ from, to }) => `${from} -> ${to}`)).toEqual([]);
});

test("the console is reached through import() alone, so that no other request evaluates it", () => {
  const outside = imports.filter(
    ({ from, to }) => to.startsWith("workers/console/") && !from.startsWith("workers/console/"),
  );
  expect(outside.length).toBeGreaterThan(0);
  for (const { from } of outside)
    expect(readFileSync(join(ROOT, from), "utf8")).not.toMatch(/from "[./]+\/console\/index/);
  expect(new Set(outside.map(({ to }) => to))).toEqual(new Set(["workers/console/index.ts"]));
});
