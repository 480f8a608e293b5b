import type { BoardNode } from "./nodes.ts";

/** How many of a column's cards come before the page that is shown, and how many after it. */
export function cardsOutOfSight(
  { pager }: BoardNode,
  { total, cards }: BoardNode["columns"][number],
): { earlier: number; later: number } {
  const earlier = pager ? Math.min(total, (pager.page - 1) * pager.pageSize) : 0;
  return { earlier, later: total - earlier - cards.length };
}
