import { existsSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { limits } from "../../core/limits/index.ts";
import { formatBytes } from "../../core/streams.ts";
import { IS_LONG } from "../support/dice.ts";
import { useQuire } from "../support/quire.ts";
import { NOT_TRIED, TRIED_ELSEWHERE } from "./accounted.ts";
import type { Trial } from "./trial.ts";
import { APP, discord, functions, service, templates, tools } from "./trials/code.ts";
import { backup, csv, data, request } from "./trials/data.ts";
import { discordPayloads } from "./trials/discord-payloads.ts";
import { pages } from "./trials/pages.ts";
import { files, notifications, people } from "./trials/people.ts";

const quire = useQuire(() => ({ app: APP, settings: { QUIRE_OUTBOUND_ALLOW: new URL(service.url).host } }));

const VALUES = new Map<string, number>(
  Object.entries(limits).flatMap(([area, all]) =>
    Object.entries(all).map(([name, value]) => [`${area}.${name}`, value]),
  ),
);
const AREAS = [
  request,
  data,
  csv,
  backup,
  files,
  people,
  notifications,
  pages,
  functions,
  templates,
  tools,
  discord,
  discordPayloads,
];
const TRIALS = AREAS.flatMap(Object.entries).map(([name, trial]): [string, Trial] => [
  name,
  typeof trial === "function" ? { attempt: trial } : trial,
]);

for (const [name, { attempt, margin = 0, times = 10, isSlow }] of TRIALS) {
  const title = `${name}: just under passes, and far over is refused by its figure`;
  test.skipIf(isSlow && !IS_LONG)(title, { timeout: isSlow ? 300_000 : undefined }, async () => {
    const limit = VALUES.get(name)!;
    const api = await quire.workspace();
    await attempt(limit - margin, api, quire);

    const over = Math.max(limit + 1, Math.round(limit * times));
    const refusal = await (async () => attempt(over, api, quire))().then(
      () => "It passed.",
      ({ message }) => message,
    );
    expect(refusal).not.toMatch(/ gave 5\d\d/);
    expect(refusal).toMatch(new RegExp(`[ =](${limit}|${formatBytes(limit)})\\b`));
  });
}

test("each limit is tried here, tried elsewhere, or listed with the reason why it is not", () => {
  const listed = [...Object.values(TRIED_ELSEWHERE), ...Object.values(NOT_TRIED)].flat();
  expect([...TRIALS.map(([name]) => name), ...listed].sort()).toEqual([...VALUES.keys()].sort());
  expect(Object.keys(TRIED_ELSEWHERE).filter((file) => !existsSync(join(import.meta.dirname, "..", file)))).toEqual([]);
});
