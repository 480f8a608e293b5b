import * as z from "zod";
import { isObject } from "../../../../core/json.ts";
import {
  bulkCreate,
  bulkDelete,
  bulkUpdate,
  createRecord,
  deleteRecord,
  runBatch,
  type StoredRecord,
  updateRecord,
} from "../../../../core/records/index.ts";
import { jsonObjectSchema } from "../../../../core/records/json.ts";
import { afterCollection, idSchema, optionsOf, recordCall } from "./arguments.ts";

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

function listOf(data: StoredRecord[]): object {
  return { data, meta: { total: data.length, page: 1, pageSize: data.length, hasMore: false } };
}

export async function deleteOne(...[scope, id, options]: Parameters<typeof deleteRecord>): Promise<object> {
  await deleteRecord(scope, id, options);
  return { id, deleted: true };
}

export const BULK_WRITES = {
  "records.bulkCreate": recordCall(creations, creationsSchema, async ({ scope }, { collection, records }) =>
    listOf(await bulkCreate(scope, collection, records)),
  ),
  "records.bulkUpdate": recordCall(changes, changesSchema, async ({ scope }, { collection, records }) =>
    listOf(await bulkUpdate(scope, records, { collection })),
  ),
  "records.bulkDelete": recordCall(deletions, deletionsSchema, async ({ scope }, { ids, collection, hard }) => ({
    count: await bulkDelete(scope, ids, { collection, hard }),
  })),

  "records.batchCreate": recordCall(creations, creationsSchema, ({ scope }, { collection, records, stopOnError }) =>
    runBatch(records, ({ data }) => createRecord(scope, collection, data), { stopOnError }),
  ),
  "records.batchUpdate": recordCall(changes, changesSchema, ({ scope }, { collection, records, stopOnError }) =>
    runBatch(records, ({ id, data, version }) => updateRecord(scope, id, data, { collection, version }), {
      stopOnError,
    }),
  ),
  "records.batchDelete": recordCall(deletions, deletionsSchema, ({ scope }, { collection, ids, hard, stopOnError }) =>
    runBatch(ids, (id) => deleteOne(scope, id, { collection, hard }), { stopOnError }),
  ),
};
