import { hash } from "node:crypto";

/** True under `npm run faults`, which runs the fault and fuzz tests at full length. */
export const IS_LONG = process.env.MODE === "long";

/** Decides every generated operation and input. `SEED=7 npm run faults` tries others. */
export const SEED = Number(process.env.SEED ?? 1);

/** Chance that repeats for one seed and name, for inputs that depend on what a server has answered. */
export class Dice {
  readonly #name: string;
  #throws = 0;

  constructor(name: string) {
    this.#name = name;
  }

  below(bound: number): number {
    return hash("sha1", `${SEED} ${this.#name} ${this.#throws++}`, "buffer").readUInt32BE() % bound;
  }

  oneIn(count: number): boolean {
    return this.below(count) === 0;
  }

  pick<Item>(items: readonly Item[]): Item {
    return items[this.below(items.length)]!;
  }

  some<Item>(least: number, most: number, make: () => Item): Item[] {
    return Array.from({ length: least + this.below(most - least + 1) }, make);
  }
}
