import type { TableNode } from "../../../core/view/nodes.ts";
import type { Place } from "../component.ts";
import { columnsOf } from "./cells.ts";
import { drawTable } from "./draw-table.ts";
import { type Fetcher, fetcherOf } from "./fetcher.ts";
import type { AnyRow, Column, GetData, TableSettings } from "./options.ts";
import { type ListState, listStateOf, sortOf } from "./state.ts";

/** A table whose `getData` does the sorting, filtering and paging. */
export class FetchedTable {
  readonly #fetch: Fetcher<AnyRow>;
  readonly #settings: TableSettings;
  #columns: readonly Column[] | undefined;

  constructor(getData: GetData<AnyRow>, settings: TableSettings) {
    this.#fetch = fetcherOf(getData);
    this.#settings = settings;
    this.#columns = settings.columns;
  }

  async draw(place: Place): Promise<TableNode> {
    const state = listStateOf(place, this.#settings);
    const sort = sortOf(state);
    // Only a column of the table is ever named to `getData`, which may well put that name in a query.
    const sortColumn = sort && (await this.#knownColumns(state))[sort.column]?.accessorKey;
    const sortDirection = sort?.isDescending ? "desc" : "asc";
    const { items, pager } = await this.#fetch(state, sortColumn ? { sortColumn, sortDirection } : {});

    const columns = columnsOf(this.#columns, items);
    if (items.length > 0) this.#columns = columns;
    const keyed = items.map((row, key) => ({ key, row }));
    const canSort = ({ accessorKey }: Column): boolean => accessorKey !== undefined;
    return drawTable({ items: keyed, pager, state, columns, canSort }, this.#settings, place);
  }

  async #knownColumns(state: ListState): Promise<readonly Column[]> {
    const firstPage = { pager: { ...state.pager, page: 1 } };
    this.#columns ??= columnsOf(undefined, (await this.#fetch(firstPage)).items);
    return this.#columns;
  }
}
