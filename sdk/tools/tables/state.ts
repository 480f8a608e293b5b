import { limits } from "../../../core/limits/index.ts";
import type { Params } from "../../../core/view/actions.ts";
import type { Control, Pager } from "../../../core/view/nodes.ts";
import type { Place } from "../component.ts";

const DEFAULT_PAGE_SIZE = 20;

/** Which rows of a table or grid the reader has asked for. It lives in the view's params. */
export interface ListState {
  search?: Control;
  sort?: Control;
  pager: Omit<Pager, "hasNext">;
}

/** The params of a view that are the app's own, and not the state of one of its tables. */
export function withoutListState(params: Params): Params {
  return Object.fromEntries(Object.entries(params).filter(([name]) => !/^io[\d-]+\.(page|sort|search)$/.test(name)));
}

export function listStateOf(
  { id, params }: Place,
  settings: { defaultPageSize?: number; isFilterable: boolean; isSortable?: boolean },
): ListState {
  const control = (name: string): Control => ({ param: `${id}.${name}`, value: params[`${id}.${name}`] ?? "" });
  const { param, value: page } = control("page");
  return {
    search: settings.isFilterable ? control("search") : undefined,
    sort: settings.isSortable ? control("sort") : undefined,
    pager: {
      param,
      page: /^[1-9]\d{0,8}$/.test(page) ? Number(page) : 1,
      pageSize: Math.min(settings.defaultPageSize ?? DEFAULT_PAGE_SIZE, limits.tools.rowsPerPage),
    },
  };
}

/** A column's key is its place among the columns. */
export function sortOf({ sort }: ListState): { column: number; isDescending: boolean } | undefined {
  const [, sign, column] = sort?.value.match(/^(-?)(\d+)$/) ?? [];
  return column === undefined ? undefined : { column: Number(column), isDescending: sign === "-" };
}

export function queryOf({ search }: ListState): string {
  return search?.value.trim() ?? "";
}

export interface Slice<Item> {
  items: readonly Item[];
  pager: Pager;
}

/** One page of a list that is held whole. A page past the end is the last one. */
export function sliceOf<Item>(all: readonly Item[], { pager }: ListState): Slice<Item> {
  const page = Math.min(pager.page, Math.max(1, Math.ceil(all.length / pager.pageSize)));
  const end = page * pager.pageSize;
  return {
    items: all.slice(end - pager.pageSize, end),
    pager: { ...pager, page, total: all.length, hasNext: end < all.length },
  };
}
