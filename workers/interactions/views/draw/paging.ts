import { formatNumber } from "../../../../core/view/format.ts";
import type { Pager } from "../../../../core/view/nodes.ts";
import type { Button, Intent } from "../model.ts";
import type { Listing } from "./block.ts";
import { button } from "./buttons.ts";

const LAST_SHEET = -1;

/** Where the reader is: on which sheet of how many, and on which page of the list that leads. */
export interface Whereabouts {
  sheet: number;
  sheets: number;
  listing: Listing;
}

function toPage({ param }: Pager, page: number, sheet: number): Intent {
  return { type: "look", set: { [param]: String(page) }, sheet };
}

/** One pair of buttons goes through the sheets of a page and then on to the next page, so it reaches every row. */
export function pagingButtons({ sheet, sheets, listing: { pager } }: Whereabouts): Button[] {
  const earlierPage = pager && pager.page > 1 ? toPage(pager, pager.page - 1, LAST_SHEET) : undefined;
  const laterPage = pager?.hasNext ? toPage(pager, pager.page + 1, 0) : undefined;
  const previous: Intent | undefined = sheet > 0 ? { type: "look", sheet: sheet - 1 } : earlierPage;
  const next: Intent | undefined = sheet < sheets - 1 ? { type: "look", sheet: sheet + 1 } : laterPage;
  if (!previous && !next) return [];
  const stay: Intent = { type: "look", sheet };
  return [
    button("Previous", previous ?? stay, { disabled: !previous }),
    button("Next", next ?? stay, { disabled: !next }),
  ];
}

export function positionText({ sheet, sheets, listing: { pager, sort } }: Whereabouts, locale: string): string[] {
  const said: string[] = [];
  if (pager && (pager.page > 1 || pager.hasNext)) {
    const { page, pageSize, total } = pager;
    if (total === undefined) said.push(`Page ${page}`);
    else said.push(`Page ${page} of ${Math.ceil(total / pageSize)}`, `${formatNumber(total, {}, locale)} in all`);
  }
  if (sheets > 1) said.push(`Part ${sheet + 1} of ${sheets}`);
  const sorted = sort?.columns.find(({ key }) => sort.value === key || sort.value === `-${key}`);
  if (sorted) said.push(`By ${sorted.label} ${sort?.value === sorted.key ? "↑" : "↓"}`);
  return said;
}
