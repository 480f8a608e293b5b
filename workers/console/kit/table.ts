import { limits } from "../../../core/limits/index.ts";
import { type Paged, type Paging, pageOf, pagingSchema } from "../../../core/paging.ts";
import type { Action, Target } from "../../../core/view/actions.ts";
import { formatValue } from "../../../core/view/format.ts";
import type { Control, TableNode } from "../../../core/view/nodes.ts";
import type { Value } from "../../../core/view/values.ts";
import { link, type Ui } from "./ui.ts";

interface Table<Item> extends Omit<TableNode, "type" | "columns" | "rows" | "pager"> {
  /** By label. */
  columns: Record<string, (item: Item) => Value>;
  open?(item: Item): Target;
  rowActions?(item: Item): Action[];
}

/** For the lists that are read whole. */
export const EVERYTHING: Paging = { page: 1, pageSize: limits.console.listedItems };

export function pagingOf({ params }: Ui): Paging {
  const { page = 1 } = pagingSchema.safeParse({ page: params.page }).data ?? {};
  return { page, pageSize: limits.console.rowsPerPage };
}

export function searchOf({ params }: Ui): Control {
  return { param: "q", value: params.q ?? "" };
}

export function table<Item>(items: readonly Item[], { columns, open, rowActions, ...shown }: Table<Item>): TableNode {
  const rows = items.map((item, index) => ({
    key: String(index),
    cells: Object.values(columns).map((valueIn) => ({ value: valueIn(item) })),
    open: open && link("Open", open(item)),
    actions: rowActions?.(item),
  }));
  const isNumeric = (index: number): boolean =>
    rows.some(({ cells }) => cells[index]?.value.type === "number") &&
    rows.every(({ cells }) => ["number", "empty"].includes(cells[index]?.value.type ?? ""));
  return {
    ...shown,
    type: "table",
    columns: Object.keys(columns).map((label, index) => ({
      key: label,
      label,
      sortable: false,
      align: isNumeric(index) ? "end" : undefined,
    })),
    rows,
  };
}

/** One page of a longer list. A list with nothing in it has nothing to search or filter. */
export function pagedTable<Item>({ data, meta }: Paged<Item>, { search, filters, ...spec }: Table<Item>): TableNode {
  const isEmpty = meta.total === 0 && [search, ...(filters ?? [])].every((control) => !control?.value);
  const pager = { param: "page", ...meta, hasNext: meta.page * meta.pageSize < meta.total };
  return { ...table(data, spec), pager, ...(!isEmpty && { search, filters }) };
}

/** A list that is all in memory, searched by what its cells say. */
export function searchedTable<Item>(ui: Ui, items: readonly Item[], spec: Table<Item>): TableNode {
  const search = searchOf(ui);
  const wanted = search.value.trim().toLowerCase();
  const matches = (item: Item): boolean =>
    Object.values(spec.columns).some((valueIn) => formatValue(valueIn(item), ui).toLowerCase().includes(wanted));
  return pagedTable(pageOf(items.filter(matches), pagingOf(ui)), { ...spec, search });
}
