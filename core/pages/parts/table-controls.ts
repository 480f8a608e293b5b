import * as z from "zod";
import { limits } from "../../limits/index.ts";
import type { Control } from "../../view/nodes.ts";
import type { Block, Planning } from "../block.ts";
import { type SortKey, sortKeyOf } from "../definition/data-source.ts";
import { isBadge } from "../display/value.ts";
import {
  conditionOf,
  FILTERABLE,
  type FilterEntry,
  filterEntrySchema,
  type PlannedFilter,
  planFilter,
} from "../filters.ts";
import { wrong } from "../report.ts";
import { type Field, hasType, isMany } from "../sources/fields.ts";
import { allOf } from "../sources/reach.ts";
import type { RowsRequest } from "../sources/read.ts";
import type { Source } from "../sources/source.ts";
import type { Visit } from "../visit.ts";
import { matching, searchedAmong } from "./search.ts";
import type { Shown } from "./shown.ts";

export const tableControlSettings = {
  searchable: z.boolean().optional().describe("Offers a search of the text columns."),
  filters: z
    .array(filterEntrySchema)
    .optional()
    .describe("The columns to filter by. Those with set choices unless given."),
};

type Settings = z.output<z.ZodObject<typeof tableControlSettings>>;

export interface TableState {
  /** Which rows, in which order. */
  request: Pick<RowsRequest, "where" | "search" | "sort" | "sortByTitle">;
  isNarrowed: boolean;
  sortControl: Control;
  searchControl?: Control;
}

/** Sort, search and filters. Each works on shown columns only, or it would tell of values that are not shown. */
export function planTableControls(
  { at, config }: Block<Settings>,
  source: Source,
  { params, footprint }: Planning,
  shown: Shown,
  isMain: boolean,
): { filters: PlannedFilter[]; stateOf(visit: Visit): Promise<TableState> } {
  const searched = searchedAmong(shown.known);
  const sortParam = params.claim("sort");
  const { search: savedSearch, searchFields } = source.saved?.query ?? {};
  const searchesAll = shown.isOpen && !savedSearch && !searchFields;
  const searchParam =
    (config.searchable ?? isMain) && (searched.length > 0 || searchesAll) ? params.claim("q") : undefined;

  const usualFilters = isMain ? shown.known.filter((field) => isBadge(field) || hasType(field, "boolean")) : [];
  const entries: FilterEntry[] = config.filters ?? usualFilters.map(({ name }) => ({ name }));
  const filters = entries.map((entry, index) => {
    const path = `${at}.config.filters[${index}]`;
    const field = shown.find(source.fields.readable(entry.name, path, FILTERABLE).name);
    if (!field) throw wrong(path, `"${entry.name}" is not a column of this table. Show it, or use a filter-bar.`);
    return planFilter(source, field, entry, params);
  });

  footprint.listings.push(
    { source },
    ...filters.filter(({ kind }) => kind === "select").map(({ field }) => ({ source, equal: field })),
    ...shown.known
      .filter((field) => field.sortable && !field.target)
      .map(({ path }) => ({ source, sort: [sortKeyOf(path)] })),
  );

  async function stateOf(visit: Visit): Promise<TableState> {
    const asked = sortKeyOf(visit.param(sortParam));
    const column = shown.find(asked.field);
    const chosen = column && isSortable(column) ? { ...asked, field: column.path } : undefined;
    const sort = chosen ? [chosen] : source.sort;
    const query = searchParam ? visit.param(searchParam).trim().slice(0, limits.data.searchLength) : "";
    const matches = query && !searchesAll ? await matching(visit, searched, query) : undefined;
    const where = allOf(matches, ...filters.map((filter) => conditionOf(visit, filter)));
    return {
      request: { where, sort, search: (searchesAll && query) || undefined, sortByTitle: column?.target && chosen },
      isNarrowed: query !== "" || Object.keys(where).length > 0,
      sortControl: { param: sortParam, value: sortValue(sort[0], source, shown) },
      searchControl: searchParam ? { param: searchParam, value: query } : undefined,
    };
  }

  return { filters, stateOf };
}

/** A reference sorts by its title. A file would sort by its id, which means nothing to a reader. */
export function isSortable(field: Field): boolean {
  return field.sortable !== false && !isMany(field) && !hasType(field, "file", "object");
}

function sortValue(key: SortKey | undefined, source: Source, shown: Shown): string {
  const column = key && shown.find(source.fields.find(key.field)?.name ?? "");
  return column ? `${key.direction === "desc" ? "-" : ""}${column.name}` : "";
}
