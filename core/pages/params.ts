import type { Pager } from "../view/nodes.ts";
import type { Visit } from "./visit.ts";

/** Where the open modal's id goes, and the id of the record that it was opened for. */
export const MODAL_PARAM = "modal";
export const MODAL_ROW_PARAM = "row";

/** Hands out the names that blocks keep their state under: `sort` for the first table, `sort2` for the next. */
export class ParamNames {
  readonly #taken = new Set([MODAL_PARAM, MODAL_ROW_PARAM, "id"]);

  reserve(name: string): void {
    this.#taken.add(name);
  }

  claim(wanted: string): string {
    // A leading underscore marks the names that a surface keeps for itself.
    const base = wanted.replace(/^_+/, "") || "field";
    let name = base;
    for (let number = 2; this.#taken.has(name); number++) name = `${base}${number}`;
    this.#taken.add(name);
    return name;
  }
}

/** Anything but a plausible page number means the first page. */
export function pageNumber(visit: Visit, param: string): number {
  const text = visit.param(param);
  return /^[1-9]\d{0,5}$/.test(text) ? Number(text) : 1;
}

export function pagerOf(param: string, page: number, pageSize: number, total: number): Pager {
  return { param, page, pageSize, total, hasNext: page * pageSize < total };
}
