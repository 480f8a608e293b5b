import { type Call, send } from "./http.ts";

/** One piece of work: the calls that are timed, sent together, and a check that throws unless they answered rightly. */
export interface Trial {
  calls: Call[];
  check(...bodies: string[]): void;
}

export interface Contender {
  name: string;
  /** The most that its median may be, as a multiple of the first contender's. */
  target?: number;
  /** Not timed. */
  prepare(): Trial | Promise<Trial>;
}

export interface Timing extends Pick<Contender, "name" | "target"> {
  /** In milliseconds, from the quickest to the slowest. */
  times: number[];
  /** The `Quire-Meter` header of one further call. Only Quire has one. */
  meter?: string | undefined;
}

/** The share of further rounds that come first and are not counted. */
const WARM_UP = 0.5;

export async function attempt({ calls, check }: Trial): Promise<number> {
  const start = performance.now();
  const replies = await Promise.all(calls.map(send));
  const elapsed = performance.now() - start;
  check(...replies.map(({ body }) => body));
  return elapsed;
}

export async function meter({ calls, check }: Trial): Promise<string | undefined> {
  const replies = await Promise.all(
    calls.map((call) => send({ ...call, headers: { ...call.headers, "Quire-Meter": "1" } })),
  );
  check(...replies.map(({ body }) => body));
  return replies[0]?.meter;
}

/** Each round gives every contender one turn, in a new order, so that the machine's moods fall on all alike. */
export async function race(contenders: readonly Contender[], rounds: number): Promise<Timing[]> {
  const entries = contenders.map((contender): Contender & Timing => ({ ...contender, times: [] }));
  for (let round = -Math.ceil(rounds * WARM_UP); round < rounds; round++) {
    for (const entry of shuffled(entries)) {
      const elapsed = await attempt(await entry.prepare());
      if (round >= 0) entry.times.push(elapsed);
    }
  }
  for (const entry of entries) {
    entry.times.sort((a, b) => a - b);
    entry.meter = await meter(await entry.prepare());
  }
  return entries;
}

function shuffled<Item>(items: readonly Item[]): Item[] {
  const drawn = items.map((item) => ({ item, lot: Math.random() }));
  return drawn.sort((a, b) => a.lot - b.lot).map(({ item }) => item);
}

/** By nearest rank, so the 99th of 100 times or fewer is about the slowest. */
export function percentile(sorted: readonly number[], rank: number): number {
  return sorted[Math.ceil((sorted.length * rank) / 100) - 1] ?? Number.NaN;
}
