import { type Failure, QuireError } from "../core/errors.ts";
import type { RunOutcome } from "../core/functions/compute.ts";
import type { Json, JsonObject } from "../core/json.ts";
import type { Fields, QuireRecord, RecordPage, RecordQuery } from "./records.ts";

export interface ClientOptions {
  /** Where Quire is served, such as `https://quire.example.com`. */
  url: string;
  /** The admin token, or the token of a user with the role `admin`. */
  token: string;
  /** `main` unless given. */
  workspace?: string;
}

export type ClientQuery = Pick<RecordQuery, "where" | "sort" | "page" | "pageSize" | "cursor" | "expand"> & {
  search?: string;
};

export interface RemoteRecords<Data> {
  list(query?: ClientQuery): Promise<RecordPage<Data>>;
  /** Every record that matches, however many. */
  all(query?: Omit<ClientQuery, "page" | "cursor">): AsyncGenerator<QuireRecord<Data>>;
  get(id: string): Promise<QuireRecord<Data>>;
  create(data: Fields<Data>): Promise<QuireRecord<Data>>;
  /** Creates all of them or none. */
  createMany(rows: readonly Fields<Data>[]): Promise<QuireRecord<Data>[]>;
  update(id: string, fields: Fields<Data>, options?: { version?: number }): Promise<QuireRecord<Data>>;
  delete(id: string, options?: { hard?: boolean }): Promise<void>;
}

/** A workspace's API, from any program that has `fetch`. A refusal is thrown as a `QuireError`. */
export interface Client {
  records<Data = JsonObject>(collection: string): RemoteRecords<Data>;
  functions: {
    execute(name: string, data?: Json): Promise<RunOutcome>;
    trigger(name: string, params?: Json): Promise<RunOutcome>;
  };
  /** Any other route, by its path below the workspace's base. `/_/openapi.json` lists them. */
  request<Answer = Json>(method: string, path: string, body?: unknown): Promise<Answer>;
}

export function createClient({ url, token, workspace = "main" }: ClientOptions): Client {
  const base = new URL(`/workspace/${encodeURIComponent(workspace)}/api/v1`, url).href;

  async function request<Answer>(method: string, path: string, body?: unknown): Promise<Answer> {
    const headers = { Authorization: `Bearer ${token}`, "Content-Type": "application/json" };
    const response = await fetch(base + path, { method, headers, body: JSON.stringify(body) });
    if (response.ok) return (response.status === 204 ? undefined : await response.json()) as Answer;

    const failure = (await response.json().catch(() => null)) as Failure | null;
    throw failure?.code
      ? QuireError.from(failure)
      : new QuireError("UPSTREAM_FAILED", `${url} answered ${response.status}.`);
  }

  return {
    request,
    records: (collection) => remoteRecords(request, collection),
    functions: {
      execute: (name, data) => request("POST", `/functions/${encodeURIComponent(name)}/execute`, { data }),
      trigger: (name, params) => request("POST", `/function-triggers/${encodeURIComponent(name)}/execute`, { params }),
    },
  };
}

function remoteRecords<Data>(request: Client["request"], collection: string): RemoteRecords<Data> {
  const pathOf = (id: string): string => `/records/${encodeURIComponent(id)}`;
  const list = (query: ClientQuery = {}): Promise<RecordPage<Data>> =>
    request("POST", "/records/query", { ...query, resource: collection });

  return {
    list,
    async *all(query = {}): AsyncGenerator<QuireRecord<Data>> {
      let cursor: string | undefined;
      do {
        const { data, meta } = await list({ ...query, cursor });
        yield* data;
        cursor = meta.nextCursor ?? undefined;
      } while (cursor);
    },
    get: (id) => request("GET", pathOf(id)),
    create: (data) => request("POST", `/records/slug/${encodeURIComponent(collection)}`, { data }),
    async createMany(rows): Promise<QuireRecord<Data>[]> {
      const body = { recordSlug: collection, records: rows.map((data) => ({ data })) };
      return (await request<RecordPage<Data>>("POST", "/records/bulk", body)).data;
    },
    update: (id, data, { version } = {}) => request("PATCH", pathOf(id), { data, version }),
    delete: (id, { hard = false } = {}) => request("DELETE", `${pathOf(id)}?hard=${hard}`),
  };
}
