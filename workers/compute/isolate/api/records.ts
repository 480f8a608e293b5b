import type { Client, FunctionRecord, ListMeta, RecordCalls, RecordList } from "../../../../sdk/function-api.ts";
import type { CallName } from "../../protocol.ts";
import { isPlain, withHidden } from "../hidden.ts";
import type { Run } from "../run.ts";

type Listed = { data: FunctionRecord[]; meta: ListMeta };

/** The host reads the arguments of these calls, in each of their shapes. Here their results get both of theirs. */
export function recordCalls(run: () => Run): { api: RecordCalls; client: Client["records"] } {
  const calling =
    <Value, Shaped = Value>(name: CallName, shape?: (value: Value, args: unknown[]) => Shaped) =>
    async (...args: unknown[]): Promise<Shaped> => {
      const value = await run().call<Value>(name, args);
      return shape ? shape(value, args) : (value as unknown as Shaped);
    };

  const api: RecordCalls = {
    queryRecords: calling("records.query", asEnvelope),
    aggregateRecords: calling("records.aggregate"),
    fetchRecord: calling("records.get", asRecord),
    createRecord: calling("records.create", asRecord),
    updateRecord: calling("records.update", asRecord),
    deleteRecord: calling("records.delete"),
    restoreRecord: calling("records.restore", asRecord),
    upsertRecord: calling("records.upsert", ({ record, created }: { record: FunctionRecord; created: boolean }) =>
      withHidden(asRecord(record), { created }),
    ),
    incrementField: calling("records.increment", asRecord),
    decrementField: calling("records.decrement", asRecord),
    bulkCreateRecords: calling("records.bulkCreate", asList),
    bulkUpdateRecords: calling("records.bulkUpdate", asList),
    bulkDeleteRecords: calling("records.bulkDelete"),
    batchCreateRecords: calling("records.batchCreate"),
    batchUpdateRecords: calling("records.batchUpdate"),
    batchDeleteRecords: calling("records.batchDelete"),
  };
  const client: Client["records"] = {
    query: calling("records.query", asList),
    aggregate: api.aggregateRecords,
    get: api.fetchRecord,
    create: calling("records.create", asRecord),
    update: api.updateRecord,
    delete: api.deleteRecord,
    upsert: api.upsertRecord,
  };
  return { api, client };
}

/** The id is at `.id` and at `.data.id`. */
function asRecord(record: FunctionRecord): FunctionRecord {
  withHidden(record.data, { id: record.id });
  return record;
}

function asList({ data, meta }: Listed): RecordList {
  return withHidden([...data], { ...meta, meta, data, items: data });
}

/** A list that is written as `{items, total}`, or as `{data, meta}` for a query in the API's JSON form. */
function asEnvelope(listed: Listed, args: unknown[]): RecordList {
  const query = args.find(isPlain) ?? {};
  const isJsonForm = "resource" in query || "where" in query || isPlain(query.page);
  return withHidden(asList(listed), { toJSON: () => (isJsonForm ? listed : { items: listed.data, ...listed.meta }) });
}
