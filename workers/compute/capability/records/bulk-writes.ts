import * as z from "zod";
import { bulkCreate, bulkDelete, bulkUpdate, runBatch, type StoredRecord } from "../../../../core/records/index.ts";
import { isObject, jsonObjectSchema } from "../../../../core/records/json.ts";
import type { Caller } from "../call.ts";
import { afterCollection, idSchema, optionsOf, recordCall } from "./arguments.ts";
import * as writer from "./writer.ts";

/** `(collection, records, options?)`, where a record is its fields or `{data: fields}`. */
function creations([collection, records, options]: unknown[]): object {
  const wrap = (record: unknown): unknown =>
    isObject(record) && isObject(record.data) && Object.keys(record).length === 1 ? record : { data: record };
  return { ...optionsOf(options), collection, records: Array.isArray(records) ? records.map(wrap) : records };
}

/** `(changes, options?)`, or `(ids, fields, options?)`. A change is `{id, data}` or `{id, ...fields}`. */
function changes(args: unknown[]): object {
  const [collection, list, second, third] = afterCollection(args, 0);
  if (!Array.isArray(list)) return { records: list };
  if (list.every((id) => typeof id === "string")) {
    return { ...optionsOf(third), collection, records: list.map((id) => ({ id, data: second })) };
  }
  const records = list
    .map((change) => optionsOf(change))
    .map(({ id, ...rest }) => (isObject(rest.data) ? { id, ...rest } : { id, data: rest }));
  return { ...optionsOf(second), collection, records };
}

function deletions(args: unknown[]): object {
  const [collection, ids, options] = afterCollection(args, 0);
  return { ...optionsOf(options, "hard"), collection, ids };
}

const manySchema = z.object({ collection: z.string().optional(), stopOnError: z.boolean().optional() });
const dataSchema = z.object({ data: jsonObjectSchema });
const creationsSchema = manySchema.extend({ collection: z.string(), records: z.array(dataSchema) });
const changesSchema = manySchema.extend({
  records: z.array(dataSchema.extend({ id: idSchema, version: z.int().optional() })),
});
const deletionsSchema = manySchema.extend({ ids: z.array(idSchema), hard: z.boolean().optional() });

function listOf(caller: Caller, records: StoredRecord[]): object {
  const meta = { total: records.length, page: 1, pageSize: records.length, hasMore: false };
  return { data: records.map((record) => writer.kept(caller, record)), meta };
}

export const BULK_WRITES = {
  "records.bulkCreate": recordCall(creations, creationsSchema, async (caller, { collection, records }) =>
    listOf(caller, await bulkCreate(caller.scope, collection, records, writer.optionsFor(caller, {}))),
  ),
  "records.bulkUpdate": recordCall(changes, changesSchema, async (caller, { collection, records }) =>
    listOf(caller, await bulkUpdate(caller.scope, records, writer.optionsFor(caller, { collection }))),
  ),
  "records.bulkDelete": recordCall(deletions, deletionsSchema, async (caller, { ids, collection, hard }) => ({
    count: await bulkDelete(caller.scope, ids, writer.optionsFor(caller, { collection, hard })),
  })),

  "records.batchCreate": recordCall(creations, creationsSchema, (caller, { collection, records, stopOnError }) =>
    runBatch(records, ({ data }) => writer.create(caller, collection, data), { stopOnError }),
  ),
  "records.batchUpdate": recordCall(changes, changesSchema, (caller, { collection, records, stopOnError }) =>
    runBatch(records, ({ id, data, version }) => writer.update(caller, id, data, { collection, version }), {
      stopOnError,
    }),
  ),
  "records.batchDelete": recordCall(deletions, deletionsSchema, (caller, { collection, ids, hard, stopOnError }) =>
    runBatch(ids, (id) => writer.remove(caller, id, { collection, hard }), { stopOnError }),
  ),
};
