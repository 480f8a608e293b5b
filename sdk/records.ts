import type { JsonObject } from "../core/json.ts";
import type { Aggregate, Aggregation, ListMeta, Query } from "../core/queries/index.ts";
import type { ChangeOptions, CreateOptions, StoredRecord } from "../core/records/index.ts";
import { currentScope } from "./current-scope.ts";

/** A record whose `data` has the shape that the app says it has. The collection's rules are what is enforced. */
export type QuireRecord<Data = JsonObject> = Omit<StoredRecord, "data"> & { data: Data };

export type RecordQuery = Omit<Query, "titles">;

export interface RecordPage<Data = JsonObject> {
  data: QuireRecord<Data>[];
  meta: ListMeta;
}

export type Fields<Data> = { [Name in keyof Data]?: Data[Name] | null };
type NumberField<Data> = { [Name in keyof Data]-?: number extends Data[Name] ? Name : never }[keyof Data] & string;
type EditOptions = Omit<ChangeOptions, "collection">;

// Loaded on first use, so that a command that touches no records does not pay for them.
const writing = (): Promise<typeof import("../core/records/index.ts")> => import("../core/records/index.ts");
const querying = (): Promise<typeof import("../core/queries/index.ts")> => import("../core/queries/index.ts");

/** One collection's records. An id from another collection counts as missing. Failures are `QuireError`s. */
export class RecordCollection<Data = JsonObject> {
  readonly #collection: string;

  constructor(collection: string) {
    this.#collection = collection;
  }

  /** One page of records, with the total. */
  async list(query: RecordQuery = {}): Promise<RecordPage<Data>> {
    const { data, meta } = await (await querying()).queryRecords(currentScope(), this.#collection, query);
    return { data: data as QuireRecord<Data>[], meta };
  }

  /** Every record that matches, however many: `for await (const order of orders.all())`. */
  async *all(query: Omit<RecordQuery, "page" | "offset" | "cursor"> = {}): AsyncGenerator<QuireRecord<Data>> {
    for await (const { data } of (await querying()).walkRecords(currentScope(), this.#collection, query)) {
      yield* data as QuireRecord<Data>[];
    }
  }

  async first(query: Omit<RecordQuery, "page" | "pageSize"> = {}): Promise<QuireRecord<Data> | undefined> {
    return (await this.list({ ...query, pageSize: 1 })).data[0];
  }

  async count(where?: RecordQuery["where"]): Promise<number> {
    return Number((await this.aggregate({ where })).groups[0]?.values.count);
  }

  async aggregate(aggregation: Aggregation): Promise<Aggregate> {
    return (await querying()).aggregateRecords(currentScope(), this.#collection, aggregation);
  }

  /** `undefined` if there is no such record. */
  async find(id: string, options: Pick<RecordQuery, "expand"> = {}): Promise<QuireRecord<Data> | undefined> {
    return (await (await writing()).findRecord(currentScope(), id, this.#within(options))) as
      | QuireRecord<Data>
      | undefined;
  }

  /** Throws if there is no such record. */
  async get(id: string, options: Pick<RecordQuery, "expand"> = {}): Promise<QuireRecord<Data>> {
    return (await (await writing()).getRecord(currentScope(), id, this.#within(options))) as QuireRecord<Data>;
  }

  async create(data: Fields<Data>, options?: CreateOptions): Promise<QuireRecord<Data>> {
    return (await (await writing()).createRecord(currentScope(), this.#collection, data, options)) as QuireRecord<Data>;
  }

  /** Creates all of them or none. */
  async createMany(rows: readonly Fields<Data>[]): Promise<QuireRecord<Data>[]> {
    const items = rows.map((data) => ({ data }));
    return (await (await writing()).bulkCreate(currentScope(), this.#collection, items)) as QuireRecord<Data>[];
  }

  /** Changes the fields that are named. With `version`, only if nobody has changed the record since. */
  async update(id: string, fields: Fields<Data>, options: EditOptions = {}): Promise<QuireRecord<Data>> {
    return (await (
      await writing()
    ).updateRecord(currentScope(), id, fields, this.#within(options))) as QuireRecord<Data>;
  }

  /** Changes the one record whose fields equal `match`, or creates it. */
  async upsert(match: Fields<Data>, fields: Fields<Data>, options?: CreateOptions): Promise<QuireRecord<Data>> {
    const { record } = await (await writing()).upsertRecord(currentScope(), this.#collection, match, fields, options);
    return record as QuireRecord<Data>;
  }

  /** Adds to a number. No simultaneous increment is lost. */
  async increment(id: string, field: NumberField<Data>, by = 1): Promise<QuireRecord<Data>> {
    return (await (
      await writing()
    ).incrementField(currentScope(), id, field, by, this.#within({}))) as QuireRecord<Data>;
  }

  /** `restore` undoes it, unless it is `hard`. */
  async delete(id: string, options: Pick<EditOptions, "version"> & { hard?: boolean } = {}): Promise<void> {
    await (await writing()).deleteRecord(currentScope(), id, this.#within(options));
  }

  async restore(id: string): Promise<QuireRecord<Data>> {
    return (await (await writing()).restoreRecord(currentScope(), id, this.#within({}))) as QuireRecord<Data>;
  }

  #within<Options extends object>(options: Options): Options & { collection: string } {
    return { ...options, collection: this.#collection };
  }
}

/** `const orders = records<Order>("orders")`. It may stand at the top of a file; its methods need a handler. */
export function records<Data = JsonObject>(collection: string): RecordCollection<Data> {
  return new RecordCollection(collection);
}
