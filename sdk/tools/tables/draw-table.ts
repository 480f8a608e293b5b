import { validate } from "../../../core/validate.ts";
import type { Row, TableNode } from "../../../core/view/nodes.ts";
import type { Place } from "../component.ts";
import { buttonsSchema, toActions } from "../parts/links.ts";
import { cellOf, drawCell } from "./cells.ts";
import type { AnyRow, Column, TableSettings } from "./options.ts";
import type { ListState, Slice } from "./state.ts";

export interface TablePage extends Slice<{ key: number; row: AnyRow }> {
  columns: readonly Column[];
  state: ListState;
  canSort(column: Column): boolean;
}

export async function drawTable(page: TablePage, settings: TableSettings, place: Place): Promise<TableNode> {
  const drawRow = async ({ key, row }: TablePage["items"][number]): Promise<Row> => ({
    key: String(key),
    cells: await Promise.all(page.columns.map(async (column) => drawCell(cellOf(row, column), place, settings.isRich))),
    actions:
      settings.rowMenuItems && toActions(validate(buttonsSchema, settings.rowMenuItems(row), "rowMenuItems"), place),
  });
  const rows = await Promise.all(page.items.map(drawRow));

  return {
    type: "table",
    id: place.id,
    columns: page.columns.map((column, index) => ({
      key: String(index),
      label: column.label,
      align: holdsNumbers(rows, index) ? "end" : undefined,
      sortable: settings.isSortable && page.canSort(column),
    })),
    rows,
    search: page.state.search,
    sort: page.state.sort,
    pager: page.pager,
  };
}

function holdsNumbers(rows: readonly Row[], column: number): boolean {
  const types = rows.map(({ cells }) => cells[column]?.value.type).filter((type) => type !== "empty");
  return types.length > 0 && types.every((type) => type === "number");
}
