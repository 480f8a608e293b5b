import * as z from "zod";
import { restoreRecord, upsertRecord } from "../../../../core/records/index.ts";
import { isObject, jsonObjectSchema } from "../../../../core/records/json.ts";
import type { Call } from "../call.ts";
import { afterCollection, idSchema, optionsOf, recordCall, targetSchema, withCollection } from "./arguments.ts";
import { BULK_WRITES } from "./bulk-writes.ts";
import * as writer from "./writer.ts";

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
  (caller, { collection, data, ...options }) => writer.create(caller, collection, data, options),
);

const update = recordCall(
  (args) => {
    const [collection, id, data, options] = afterCollection(args, 1);
    return { ...optionsOf(options), collection, id, data };
  },
  targetSchema.extend({ ...extrasSchema.shape, data: jsonObjectSchema }),
  (caller, { id, data, ...options }) => writer.update(caller, id, data, options),
);

const remove = recordCall(
  (args) => {
    const [collection, id, options] = afterCollection(args, 1);
    return { ...optionsOf(options, "hard"), collection, id };
  },
  targetSchema.extend({ hard: z.boolean().optional() }),
  (caller, { id, ...options }) => writer.remove(caller, id, options),
);

const restore = recordCall(
  (args) => ({ id: afterCollection(args, 1)[1] }),
  z.object({ id: idSchema }),
  async (caller, { id }) => writer.kept(caller, await restoreRecord(caller.scope, id, writer.optionsFor(caller, {}))),
);

const upsert = recordCall(
  ([first, match, data]) => {
    const isOneObject = isObject(first) || (data === undefined && isObject(optionsOf(match).match));
    return isOneObject ? withCollection([first, match]) : { collection: first, match, data };
  },
  z.object({ collection: z.string(), match: jsonObjectSchema, data: jsonObjectSchema.default({}) }),
  async (caller, { collection, match, data }) => {
    const { record, created } = await upsertRecord(
      caller.scope,
      collection,
      match,
      data,
      writer.optionsFor(caller, {}),
    );
    return { record: writer.kept(caller, record), created };
  },
);

function counting(sign: 1 | -1): Call {
  return recordCall(
    (args) => {
      const [collection, id, field, by] = afterCollection(args, 2);
      return { collection, id, field, by };
    },
    targetSchema.extend({ field: z.string(), by: z.number().default(1) }),
    (caller, args) => writer.increment(caller, { ...args, by: sign * args.by }),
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
