import type { Pager } from "../../view/nodes.ts";
import { pageNumber, pagerOf } from "../params.ts";
import type { Visit } from "../visit.ts";
import { allOf } from "./reach.ts";
import { type Rows, type RowsRequest, readRows } from "./read.ts";
import type { Source } from "./source.ts";

/** The page of rows that the reader is on, within the filter bars' choices. Past the end, it is the last page. */
export async function readPage(
  visit: Visit,
  source: Source,
  { param, pageSize, ...request }: RowsRequest & { param: string; pageSize: number },
): Promise<Rows & { pager: Pager }> {
  const where = allOf(visit.filtered(source), request.where);
  const readAt = (page: number): Promise<Rows> => readRows(visit, source, { ...request, where, page, pageSize });

  const asked = pageNumber(visit, param);
  const rows = await readAt(asked);
  const page = Math.min(asked, Math.max(1, Math.ceil(rows.total / pageSize)));
  const shown = page === asked || rows.total === 0 ? rows : await readAt(page);
  return { ...shown, pager: pagerOf(param, page, pageSize, shown.total) };
}
