import { messageOf } from "../../../core/errors.ts";
import { IOError } from "../errors.ts";
import type { DataRequest, GetData } from "./options.ts";
import { type ListState, queryOf, type Slice } from "./state.ts";

type Sorting = Pick<DataRequest, "sortColumn" | "sortDirection">;

export type Fetcher<Row> = (state: ListState, sorting?: Sorting) => Promise<Slice<Row>>;

/** Pages through `getData`. It keeps the last page, since a run is drawn again for each tick of its progress. */
export function fetcherOf<Row>(getData: GetData<Row>): Fetcher<Row> {
  let last: { key: string; slice: Slice<Row> } | undefined;

  return async (state, sorting) => {
    const { page, pageSize } = state.pager;
    const offset = (page - 1) * pageSize;
    const request = { queryTerm: queryOf(state) || undefined, ...sorting, offset, pageSize };
    const key = JSON.stringify(request);
    if (last?.key === key) return last.slice;
    try {
      const { data, totalRecords: total } = await getData(request);
      if (!Array.isArray(data)) throw new TypeError("getData must give { data: [...] }.");
      const hasNext = total === undefined ? data.length >= pageSize : offset + pageSize < total;
      last = { key, slice: { items: data.slice(0, pageSize), pager: { ...state.pager, total, hasNext } } };
      return last.slice;
    } catch (cause) {
      throw new IOError("RESPONSE_HANDLER_ERROR", `The rows could not be loaded: ${messageOf(cause)}`, { cause });
    }
  };
}
