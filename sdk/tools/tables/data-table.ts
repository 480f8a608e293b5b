import type { TableNode } from "../../../core/view/nodes.ts";
import type { Download, Place } from "../component.ts";
import { cellOf, columnsOf, textOfCell } from "./cells.ts";
import { compare, sortKeyOf } from "./compare.ts";
import { csvOf } from "./csv.ts";
import { drawTable } from "./draw-table.ts";
import type { AnyRow, Column, TableSettings } from "./options.ts";
import { type ListState, listStateOf, queryOf, sliceOf, sortOf } from "./state.ts";

interface KeyedRow {
  /** Its place in the data, which no sort or filter changes. */
  key: number;
  row: AnyRow;
}

/** A table whose rows are all in memory. Only the page that is asked for is ever drawn. */
export class DataTable {
  readonly #rows: readonly KeyedRow[];
  readonly #columns: readonly Column[];
  readonly #settings: TableSettings;
  #last: { key: string; rows: readonly KeyedRow[] } | undefined;

  constructor(data: readonly AnyRow[], settings: TableSettings) {
    this.#rows = data.map((row, key) => ({ key, row }));
    this.#columns = columnsOf(settings.columns, data);
    this.#settings = settings;
    for (const { accessorKey: key, renderCell } of this.#columns) {
      const isUnknown = key !== undefined && data.length > 0 && !data.some((row) => row?.[key] !== undefined);
      if (isUnknown && !renderCell) console.warn(`No row of the table has the column "${key}".`);
    }
  }

  draw(place: Place): Promise<TableNode> {
    const state = listStateOf(place, this.#settings);
    const page = { ...sliceOf(this.#matching(state), state), state, columns: this.#columns, canSort: () => true };
    return drawTable(page, this.#settings, place);
  }

  download(place: Place, title: string): Download {
    const rows = this.#matching(listStateOf(place, this.#settings)).map(({ row }) => row);
    return csvOf(title, this.#columns, rows);
  }

  /** A row in a few words: its first two cells. */
  nameOf(row: AnyRow): string {
    const texts = this.#columns.map((column) => textOfCell(row, column));
    return texts.filter(Boolean).slice(0, 2).join(" · ");
  }

  // Turning a page changes neither the filter nor the order, so the last result is kept.
  #matching(state: ListState): readonly KeyedRow[] {
    const key = JSON.stringify([queryOf(state), sortOf(state)]);
    if (this.#last?.key !== key) this.#last = { key, rows: this.#sorted(this.#filtered(state), state) };
    return this.#last.rows;
  }

  #filtered(state: ListState): readonly KeyedRow[] {
    const query = queryOf(state).toLowerCase();
    if (query === "") return this.#rows;
    return this.#rows.filter(({ row }) =>
      this.#columns.some((column) => textOfCell(row, column).toLowerCase().includes(query)),
    );
  }

  #sorted(rows: readonly KeyedRow[], state: ListState): readonly KeyedRow[] {
    const sort = sortOf(state);
    const column = sort && this.#columns[sort.column];
    if (!column) return rows;
    const direction = sort.isDescending ? -1 : 1;
    const ranked = rows.map((keyed) => {
      const { value, label } = cellOf(keyed.row, column);
      return { keyed, rank: sortKeyOf(value ?? label) };
    });
    return ranked.sort((left, right) => direction * compare(left.rank, right.rank)).map(({ keyed }) => keyed);
  }
}
