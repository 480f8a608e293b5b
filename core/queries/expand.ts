import type { Collection } from "../collections/collection.ts";
import { EXPANDED } from "../collections/property.ts";
import { QuireError } from "../errors.ts";
import { type Json, type JsonObject, own } from "../json.ts";
import { limits } from "../limits/index.ts";
import { loadEntries } from "../records/entries.ts";
import { idsIn } from "../records/json.ts";
import type { StoredRecord } from "../records/record.ts";
import type { Scope } from "../scope.ts";
import { tooLarge } from "../streams.ts";
import { resolveField } from "./fields.ts";
import { targetOf } from "./titles.ts";

type Expandable = Pick<StoredRecord, "id" | "data">;

/** Puts the records that these paths lead to under `data._expanded`. It takes one round trip for each level. */
export async function expandRecords(
  scope: Scope,
  collection: Collection,
  records: StoredRecord[],
  paths: readonly string[] = [],
): Promise<StoredRecord[]> {
  if (paths.length === 0) return records;
  const steps = paths.map((path) => path.replace(/^data\./, "").split("."));
  const { expandDepth } = limits.data;
  if (steps.some(({ length }) => length > expandDepth)) {
    throw new QuireError("LIMIT_EXCEEDED", `An expansion goes deeper than the limit of ${expandDepth} references.`);
  }
  await expand(scope, collection, records, steps, { records: 0, bytes: 0 });
  return records;
}

interface Spent {
  records: number;
  bytes: number;
}

async function expand(
  scope: Scope,
  collection: Collection,
  holders: Expandable[],
  paths: string[][],
  spent: Spent,
): Promise<void> {
  const branches = [...Map.groupBy(paths, ([first = ""]) => first)].map(async ([name, group]) => {
    const field = resolveField(collection, `data.${name}`, "expand");
    const target = await targetOf(scope, field, "expand");
    const ids = holders.flatMap(({ data }) => idsIn(own(data, name)));
    spend(spent, ids.length, 0);
    const entries = await loadEntries(scope, ids);

    // Each mention gets a copy, and is paid for: a shared record is written out once for every mention.
    const reached: Expandable[] = [];
    for (const { data } of holders) {
      const found = idsIn(own(data, name)).flatMap((id) => {
        const record = entries.get(id)?.record;
        if (record?.status !== "active") return [];
        spend(spent, 0, JSON.stringify(record.data).length);
        return [{ id, data: { ...record.data } }];
      });
      reached.push(...found);
      const expanded: Json = field.isList ? found : (found[0] ?? null);
      data[EXPANDED] = { ...(data[EXPANDED] as JsonObject | undefined), [name]: expanded };
    }
    const deeper = group.filter((path) => path.length > 1).map((path) => path.slice(1));
    await expand(scope, target, reached, deeper, spent);
  });
  await Promise.all(branches);
}

function spend(spent: Spent, records: number, bytes: number): void {
  const { expandedRecords, resultBytes } = limits.data;
  spent.records += records;
  spent.bytes += bytes;
  if (spent.bytes > resultBytes) throw tooLarge("The expansion", resultBytes);
  if (spent.records > expandedRecords) {
    throw new QuireError("LIMIT_EXCEEDED", `The expansion has more than the limit of ${expandedRecords} records.`);
  }
}
