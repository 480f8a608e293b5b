import * as z from "zod";
import { isObject } from "../../../../core/json.ts";
import {
  createRecord,
  incrementField,
  restoreRecord,
  updateRecord,
  upsertRecord,
} from "../../../../core/records/index.ts";
import { jsonObjectSchema } from "../../../../core/records/json.ts";
import type { Call } from "../call.ts";
import { afterCollection, idSchema, optionsOf, recordCall, targetSchema, withCollection } from "./arguments.ts";
import { BULK_WRITES, deleteOne } from "./bulk-writes.ts";

const extrasSchema = z.object({
  metadata: jsonObjectSchema.optional(),
  ttlSeconds: z.number().optional(),
  expiresAt: z.string().optional(),
  idempotencyKey: z.string().optional(),
});

const create = recordCall(
  ([first, data, options]) =>
    isObject(first) ? withCollection([first]) : { ...optionsOf(options), collection: first, data },
  extrasSchema.extend({ collection: z.string(), data: jsonObjectSchema }),
  ({ scope }, { collection, data, ...options }) => createRecord(scope, collection, data, options),
);

const update = recordCall(
  (args) => {
    const [collection, id, data, options] = afterCollection(args, 1);
    return { ...optionsOf(options), collection, id, data };
  },
  targetSchema.extend({ ...extrasSchema.shape, data: jsonObjectSchema }),
  ({ scope }, { id, data, ...options }) => updateRecord(scope, id, data, options),
);

const remove = recordCall(
  (args) => {
    const [collection, id, options] = afterCollection(args, 1);
    return { ...optionsOf(options, "hard"), collection, id };
  },
  targetSchema.extend({ hard: z.boolean().optional() }),
  ({ scope }, { id, ...options }) => deleteOne(scope, id, options),
);

const restore = recordCall(
  (args) => ({ id: afterCollection(args, 1)[1] }),
  z.object({ id: idSchema }),
  ({ scope }, { id }) => restoreRecord(scope, id),
);

const upsert = recordCall(
  ([first, match, data]) => {
    const isOneObject = isObject(first) || (data === undefined && isObject(optionsOf(match).match));
    return isOneObject ? withCollection([first, match]) : { collection: first, match, data };
  },
  z.object({ collection: z.string(), match: jsonObjectSchema, data: jsonObjectSchema.default({}) }),
  ({ scope }, { collection, match, data }) => upsertRecord(scope, collection, match, data),
);

function counting(sign: 1 | -1): Call {
  return recordCall(
    (args) => {
      const [collection, id, field, by] = afterCollection(args, 2);
      return { collection, id, field, by };
    },
    targetSchema.extend({ field: z.string(), by: z.number().default(1) }),
    ({ scope }, { id, field, by, ...options }) => incrementField(scope, id, field, sign * by, options),
  );
}

const WRITES = {
  "records.create": create,
  "records.update": update,
  "records.delete": remove,
  "records.restore": restore,
  "records.upsert": upsert,
  "records.increment": counting(1),
  "records.decrement": counting(-1),
  ...BULK_WRITES,
};

function noted([name, call]: [string, Call]): [string, Call] {
  const perform: Call["perform"] = async (caller, args) => {
    const result = await call.perform(caller, args);
    caller.dryRun?.note(name, args);
    return result;
  };
  return [name, { ...call, perform }];
}

export const RECORD_WRITES = Object.fromEntries(Object.entries(WRITES).map(noted)) as typeof WRITES;
