import type { limits } from "../../core/limits/index.ts";
import type { Api, TestQuire } from "../support/quire.ts";

type Limits = typeof limits;
export type LimitName = { [Area in keyof Limits]: `${Area}.${keyof Limits[Area] & string}` }[keyof Limits];

export interface Trial {
  /** Does something of this size in a workspace of its own, and throws the refusal if there is one. */
  attempt(size: number, api: Api, quire: TestQuire): unknown;
  /** What the size leaves out, such as the JSON around a text. The attempt that must pass is this far under. */
  margin?: number;
  /** How many times the limit is far over it: 10 unless given. At 1 it is one more, for what is made one by one. */
  times?: number;
  /** It takes many seconds, so only `npm run faults` tries it. */
  isSlow?: boolean;
}

export type Trials = Partial<Record<LimitName, Trial | Trial["attempt"]>>;

export const text = (length: number) => "x".repeat(length);
export const names = (count: number) => Array.from({ length: count }, (_, index) => `n${index}`);
export const nested = (depth: number, wrap = (inner: unknown): unknown => [inner], core: unknown = 1) =>
  names(depth).reduce(wrap, core);

let made = 0;
export const fresh = () => `item-${++made}`;

/** Makes things until there are this many, counting those of the attempt before. */
export function oneByOne(list: string, make: (api: Api) => Promise<unknown>): Trial {
  async function attempt(size: number, api: Api) {
    for (let count = (await api.get<any>(list)).meta.total; count < size; count++) await make(api);
  }
  return { attempt, times: 1, isSlow: true };
}
