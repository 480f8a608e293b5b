import { once } from "node:events";
import { readFileSync } from "node:fs";
import { createServer } from "node:http";
import type { AddressInfo } from "node:net";
import { basename, dirname, join } from "node:path";
import { afterAll, beforeAll } from "vitest";
import { buildWorker } from "../../cli/build/build-worker.ts";
import type { Interaction } from "../../cli/playground/discord/index.ts";
import type { limits } from "../../core/limits/index.ts";
import { type TestOptions, writeFiles } from "../support/quire.ts";

export const BOT = join(import.meta.dirname, "bot");

let bundle: string | undefined;

/** The sample bot, bundled once for all files. Limits can be lowered in it, so that a test need not sit them out. */
export function sampleBot(lowered: Partial<Record<keyof typeof limits.discord, number>> = {}): TestOptions {
  async function build(app: string, outfile: string) {
    bundle ??= await buildWorker(app, outfile).then(() => readFileSync(outfile, "utf8"));
    let script = bundle;
    for (const [name, value] of Object.entries(lowered)) {
      const entry = new RegExp(`(// \\S*core/limits/discord\\.ts\\n[^]*?\\n +${name}: )[^,]+`);
      if (!entry.test(script)) throw new Error(`The bundle has no limit named ${name}.`);
      script = script.replace(entry, (_, start) => start + value);
    }
    writeFiles(dirname(outfile), { [basename(outfile)]: script });
  }
  return { app: BOT, build };
}

export const [REPLY, DEFER_REPLY, DEFER_UPDATE, UPDATE, MODAL] = [4, 5, 6, 7, 9];

export function answerTypes(interaction: Interaction) {
  return interaction.answers.map(({ type }) => type);
}

export interface Gate {
  url: string;
  /** How many handlers have come to it. */
  arrivals: number;
  open(): void;
}

/** Gives gates: addresses that answer only once opened, so a test decides how long a handler takes. */
export function useGates(): () => Gate {
  const gates: (Gate & { opened: Promise<void> })[] = [];
  const server = createServer(async (request, response) => {
    const gate = gates[Number(request.url!.slice(1))]!;
    gate.arrivals++;
    await gate.opened;
    response.end();
  });
  beforeAll(async () => void (await once(server.listen(0, "127.0.0.1"), "listening")));
  afterAll(() => server.close().closeAllConnections());

  return () => {
    const { promise, resolve } = Promise.withResolvers<void>();
    const url = `http://127.0.0.1:${(server.address() as AddressInfo).port}/${gates.length}`;
    gates.push({ url, arrivals: 0, open: resolve, opened: promise });
    return gates.at(-1)!;
  };
}
