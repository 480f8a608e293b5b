import { getCollection } from "../collections/load.ts";
import { guard } from "../db/guard.ts";
import { sql } from "../db/sql.ts";
import { invalid, QuireError } from "../errors.ts";
import type { JsonObject } from "../json.ts";
import { compileSelection } from "../queries/selection.ts";
import type { Scope } from "../scope.ts";
import { creation, type Plan, patch } from "./change.ts";
import { selectEntries } from "./entries.ts";
import { toJsonObject } from "./json.ts";
import type { StoredRecord } from "./record.ts";
import { type CreateOptions, only } from "./single.ts";
import { perform } from "./write.ts";

function readMatch(match: unknown): JsonObject {
  const entries = Object.entries(toJsonObject(match, "match"));
  if (entries.length === 0) throw invalid({ field: "match", message: "must name at least one field" });
  return Object.fromEntries(
    entries.map(([given, value]) => {
      const name = given.replace(/^data\./, "");
      if (typeof value !== "object" && !name.includes(".")) return [name, value];
      throw invalid({
        field: `match.${given}`,
        message: "must be a top-level field with text, a number, true or false",
      });
    }),
  );
}

/** Patches the one record whose fields equal `match`, or creates it. Simultaneous calls create it once. */
export async function upsertRecord(
  scope: Scope,
  ref: string,
  match: unknown,
  data: unknown,
  options: CreateOptions = {},
): Promise<{ record: StoredRecord; created: boolean }> {
  const [keys, fields] = [readMatch(match), toJsonObject(data, "data")];
  const where = Object.fromEntries(Object.entries(keys).map(([name, value]) => [`data.${name}`, value]));

  async function plan(scope: Scope): Promise<Plan> {
    const collection = await getCollection(scope, ref);
    const { condition: matching } = compileSelection(collection, { where });
    const [found, another] = await selectEntries(scope, matching, 2);
    if (another)
      throw new QuireError("CONFLICT", "More than one record matches. Match on fields that tell them apart.");
    if (found) return { changes: [await patch(scope, found, fields, options)] };

    const change = await creation(scope, collection, { ...keys, ...fields }, options);
    const isFirst = sql`NOT EXISTS (SELECT 1 FROM records WHERE ${matching} AND id <> ${change.after.record.id})`;
    return { changes: [change], guards: [guard(isFirst)] };
  }

  const intent = { verb: "updated" as const, collection: ref };
  const write = { plan, intent, request: [keys, fields], contends: JSON.stringify([ref, keys]) };
  const { record, operation } = only(await perform(scope, write, options));
  return { record, created: operation === "created" };
}
