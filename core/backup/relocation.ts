import type { RestorePlan } from "../db/schema/restores.ts";
import type { Row } from "./format.ts";

const UUID = /[\da-f]{8}(?:-[\da-f]{4}){3}-[\da-f]{12}/g;
const TAIL_LENGTH = 12;
const KEY_RANGE = 2 ** 47;

export function newSalt(): number {
  return 1 + Math.floor(Math.random() * (KEY_RANGE - 1));
}

/** Gives new values to what must be unique in a deployment. The same plan always gives the same ones. */
export class Relocation {
  readonly workspace: string;
  readonly #salt: number;
  readonly #taken: ReadonlySet<string>;

  constructor(workspace: string, { salt, takenIds }: RestorePlan) {
    this.workspace = workspace;
    this.#salt = salt;
    this.#taken = new Set(takenIds);
  }

  /** A collection's key never leaves the server, so it always changes. */
  collectionKey(key: Row[string] | undefined): number {
    return (Number(key) + this.#salt) % KEY_RANGE;
  }

  isTaken(id: Row[string] | undefined): boolean {
    return this.#taken.has(String(id));
  }

  /** Only its random end changes, so it sorts as it did. */
  newId(id: string): string {
    const tail = (Number.parseInt(id.slice(-TAIL_LENGTH), 16) + this.#salt) % 16 ** TAIL_LENGTH;
    return id.slice(0, -TAIL_LENGTH) + tail.toString(16).padStart(TAIL_LENGTH, "0");
  }

  /** A definition, a function's code or a record may name a page, function or trigger, so every mention follows. */
  renameIn(text: string): string {
    return this.#taken.size === 0 ? text : text.replace(UUID, (id) => (this.#taken.has(id) ? this.newId(id) : id));
  }

  renameAll(row: Row): Row {
    if (this.#taken.size === 0) return row;
    const columns = Object.entries(row).map(([name, value]) => [
      name,
      typeof value === "string" ? this.renameIn(value) : value,
    ]);
    return Object.fromEntries(columns);
  }
}
