import { describeOrder, listIndexes } from "../collections/indexes.ts";
import { raw, type Sql } from "../db/sql.ts";
import type { Scope } from "../scope.ts";
import { CREATED_AT, ID } from "./fields.ts";
import type { QueryPlan } from "./page.ts";

/**
 * The table, with the index to read it by where SQLite would choose badly. It finds the index for a filter by itself.
 * But rather than walk one that is only in the right order, it fetches the whole collection and sorts that.
 */
export async function sourceFor(scope: Scope, { collection, order, pinned, isLiveOnly }: QueryPlan): Promise<Sql> {
  const table = raw("records");
  if (!isLiveOnly || pinned.has(ID.path) || (order.length === 2 && order[0]?.field === CREATED_AT)) return table;
  const indexes = (await listIndexes(scope)).filter((index) => index.collection === collection.key);
  if (indexes.some(({ fields: [first = ""] }) => pinned.has(first))) return table;
  const wanted = describeOrder(order).join("\n");
  const ordered = indexes.find(({ fields }) => fields.join("\n") === wanted);
  return ordered ? raw(`records INDEXED BY ${ordered.name}`) : table;
}
