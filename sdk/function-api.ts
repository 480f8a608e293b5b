// What a function's code is given. The isolate's runtime is checked against these types.
import type dayjs from "dayjs";
import type { LoDashStatic } from "lodash";
import type { MathJsInstance } from "mathjs";

export type Fields = Record<string, unknown>;

/** Fields that a function reads. Their types are the workspace's own, and plain JavaScript has no casts. */
// biome-ignore lint/suspicious/noExplicitAny: as `JSON.parse` gives.
export type Data = Record<string, any>;

export interface FunctionRecord {
  id: string;
  recordSlug: string;
  data: Data;
  version: number;
  createdAt: string;
  updatedAt: string;
}

export interface RecordQuery {
  /** `{status: "new"}`, `{total: {gte: 10}}` or `{total: {$gte: 10}}`, with `and`, `or` and `not`. */
  filter?: Fields;
  where?: Fields;
  dateWindow?: { field: string; from?: string | Date; to?: string | Date };
  search?: string;
  sort?: string | Record<string, "asc" | "desc" | 1 | -1> | { field: string; direction?: "asc" | "desc" }[];
  fields?: string[];
  expand?: string | string[];
  limit?: number;
  offset?: number;
  page?: number | { limit: number; offset?: number };
  pageSize?: number;
  /** Any other key is a filter as in a URL, such as `"data.total[gte]": 10`. */
  [filter: string]: unknown;
}

export interface ListMeta {
  total: number;
  page: number;
  pageSize: number;
  hasMore: boolean;
}

/** An array of records that also answers to `items` and `data`. */
export type RecordList = FunctionRecord[] &
  ListMeta & { items: FunctionRecord[]; data: FunctionRecord[]; meta: ListMeta };

export interface AggregateQuery extends Pick<RecordQuery, "filter" | "where" | "dateWindow" | "search"> {
  operations?: { count?: boolean } & Partial<Record<"sum" | "avg" | "min" | "max", string | string[]>>;
  groupBy?: string | string[];
}

export type Totals = { count: number } & Record<"sum" | "avg" | "min" | "max", Record<string, number | null>>;
export type Aggregates = Totals & { groups?: (Totals & { key: Data })[] };

export interface BatchOutcome {
  succeeded: number;
  failed: number;
  skipped: number;
  results: { index: number; success: boolean; record?: FunctionRecord; error?: { code: string; message: string } }[];
}

type Change = { id: string; data: Fields; version?: number };
type BatchOptions = { stopOnError?: boolean };

/** A collection is named by its slug, its name or its id. */
export interface RecordCalls {
  queryRecords(collection: string | RecordQuery, query?: RecordQuery): Promise<RecordList>;
  aggregateRecords(collection: string, query?: AggregateQuery): Promise<Aggregates>;
  fetchRecord(id: string, options?: { expand?: string | string[] }): Promise<FunctionRecord>;
  createRecord(collection: string, fields: Fields, options?: { ttlSeconds?: number }): Promise<FunctionRecord>;
  updateRecord(id: string, fields: Fields, options?: { version?: number }): Promise<FunctionRecord>;
  updateRecord(collection: string, id: string, fields: Fields): Promise<FunctionRecord>;
  deleteRecord(id: string, hard?: boolean): Promise<{ id: string; deleted: true }>;
  restoreRecord(id: string): Promise<FunctionRecord>;
  upsertRecord(collection: string, match: Fields, fields?: Fields): Promise<FunctionRecord & { created: boolean }>;
  incrementField(id: string, field: string, by?: number): Promise<FunctionRecord>;
  decrementField(id: string, field: string, by?: number): Promise<FunctionRecord>;
  /** All or nothing, with one event. */
  bulkCreateRecords(collection: string, records: Fields[]): Promise<RecordList>;
  bulkUpdateRecords(changes: Change[]): Promise<RecordList>;
  bulkUpdateRecords(ids: string[], fields: Fields): Promise<RecordList>;
  bulkDeleteRecords(ids: string[], hard?: boolean): Promise<{ count: number }>;
  /** Each record alone, with an event for each. */
  batchCreateRecords(collection: string, records: Fields[], options?: BatchOptions): Promise<BatchOutcome>;
  batchUpdateRecords(changes: Change[], options?: BatchOptions): Promise<BatchOutcome>;
  batchDeleteRecords(ids: string[], options?: BatchOptions & { hard?: boolean }): Promise<BatchOutcome>;
}

export interface HttpOptions {
  headers?: Record<string, string>;
  /** Added to the URL's query. */
  params?: Fields;
  query?: Fields;
  body?: unknown;
  data?: unknown;
  /** In milliseconds. */
  timeout?: number;
  responseType?: "json" | "text" | "base64" | "arraybuffer";
}

/** The fields of a JSON body can also be read straight from it. A status of 400 or more is thrown. */
export interface HttpResponse<Body = Data> extends Data {
  status: number;
  statusText: string;
  ok: boolean;
  headers: Record<string, string>;
  body: Body;
  data: Body;
}

export type HttpCall = (url: string, bodyOrOptions?: unknown, options?: HttpOptions) => Promise<HttpResponse>;
export type Http = Record<"get" | "head" | "post" | "put" | "patch" | "delete", HttpCall>;

export interface Email {
  to: string | string[];
  cc?: string | string[];
  bcc?: string | string[];
  from?: string;
  replyTo?: string;
  subject?: string;
  body?: string;
  text?: string;
  html?: string;
  /** A stored template's name, or Handlebars text, filled from `data`. */
  template?: string;
  data?: Fields;
  attachments?: ({ filename: string; content: string; encoding?: "utf8" | "base64" } | { fileId: string })[];
}

type Sent = Promise<{ success: true; id: string; provider: string }>;

export interface Notifications {
  email(message: Email): Sent;
  sms(message: { to: string; message: string }): Sent;
  slack(message: { channel?: string; message: string; blocks?: unknown[] }): Sent;
  discord(message: { channel?: string; message: string; embeds?: unknown[] }): Sent;
  /** Posts a public page to a Discord channel as a live board. `id` is its message's. */
  board(board: { page: string; channelId: string }): Sent;
}

export interface Client {
  records: {
    query: RecordCalls["queryRecords"];
    aggregate: RecordCalls["aggregateRecords"];
    get: RecordCalls["fetchRecord"];
    create(record: string | { structure: string; data: Fields }, fields?: Fields): Promise<FunctionRecord>;
    update: RecordCalls["updateRecord"];
    delete: RecordCalls["deleteRecord"];
    upsert: RecordCalls["upsertRecord"];
  };
  /** Gives what the other function returned, and throws what it threw. */
  functions: { execute(name: string, data?: unknown): Promise<Data[string]> };
  notifications: Notifications;
}

export type FileOptions = { folder?: string; isPublic?: boolean };
export type CsvOptions = { headers?: string[]; delimiter?: string; includeHeaders?: boolean };
export type JsonOptions = { pretty?: boolean; indent?: number };
export type FileResult = { success: true; fileUrl: string; renderId: string } | { success: false; error: string };

export interface FileCalls {
  storeFile(
    content: string | Uint8Array | ArrayBuffer,
    filename: string,
    options?: FileOptions & { mimeType?: string; encoding?: "utf8" | "base64" },
  ): Promise<FileResult>;
  storeAsCSV(rows: object[], filename: string, options?: FileOptions & CsvOptions): Promise<FileResult>;
  storeAsJSON(value: unknown, filename: string, options?: FileOptions & JsonOptions): Promise<FileResult>;
  toCSV(rows: object[], options?: CsvOptions): string;
  toJSON(value: unknown, options?: JsonOptions): string;
}

export type DigestEncoding = "base64" | "base64url" | "hex";
export type KeyEncoding = "utf8" | "base64" | "hex";
export type Base64 = { encode(text: string): string; decode(encoded: string): string };
type When = string | number | Date | dayjs.Dayjs;

export interface TemplateOptions {
  helpers?: Record<string, (...args: never[]) => unknown>;
  partials?: Record<string, string>;
  strict?: boolean;
  escapeHtml?: boolean;
}

export interface Tools {
  /** Digests are Base64 unless `encoding` says otherwise. */
  crypto: {
    sha256(data: string, options?: { encoding?: DigestEncoding }): string;
    hmacSha256(key: string, data: string, options?: { keyEncoding?: KeyEncoding; encoding?: DigestEncoding }): string;
    /** RSA with SHA-256. The key is PKCS #8 in PEM. */
    rsaSign(privateKey: string, data: string, options?: { encoding?: DigestEncoding }): Promise<string>;
    signJwt(claims: Fields, key: string, options?: { algorithm?: "HS256" | "RS256"; header?: Fields }): Promise<string>;
  };
  base64: Base64;
  uuid(): string;
  formatDate(date: When, format?: string): string;
  renderTemplate(template: string, data?: unknown, options?: TemplateOptions): string;
  readonly dayjs: typeof dayjs;
  readonly lodash: LoDashStatic;
  readonly math: MathJsInstance;
}

export interface Utils {
  /** Digests are hexadecimal unless `encoding` says otherwise. */
  crypto: {
    sha256(data: string, encoding?: DigestEncoding): string;
    hmac(algorithm: string, data: string, secret: string, encoding?: DigestEncoding): string;
    uuid(): string;
  };
  date: { now(): Date; format(date: When, format?: string): string; parse(text: string, format?: string): Date };
  base64: Base64;
  url: { encode(text: string): string; decode(text: string): string };
  validate: { email(text: unknown): boolean; url(text: unknown): boolean };
}

export interface Api extends RecordCalls, FileCalls, Tools {
  httpGet: HttpCall;
  httpPost: HttpCall;
  httpPut: HttpCall;
  httpPatch: HttpCall;
  httpDelete: HttpCall;
  executeFunction: Client["functions"]["execute"];
  notifications: Notifications;
  log(...parts: unknown[]): void;
  logError(...parts: unknown[]): void;
}

export interface FunctionEvent {
  data: Data;
  executionParams: Data;
  triggerParams: Data;
  trigger?: { type: string; structureId: string; record?: FunctionRecord; previousRecord?: FunctionRecord };
  http?: {
    method: string;
    path: string;
    headers: Record<string, string>;
    query: Record<string, string>;
    body: Data[string];
    rawBody: string;
    user?: { id: string; email: string | null; name: string | null; roles: string[] };
  };
  schedule?: { expression: string; scheduledAt: string; lastRun: string | null };
}

export interface FunctionContext {
  functionId: string;
  functionName: string;
  workspace: string;
  executionId: string;
  /** In milliseconds. */
  timeout: number;
  /** In megabytes. */
  memoryLimit: number;
  environment: Record<string, string>;
  /** True under `/test`, where nothing is saved or sent. */
  dryRun: boolean;
  getRemainingTime(): number;
  apis: { quire: Client; centrali: Client; http: Http; utils: Utils };
}

export type Handler = (event: FunctionEvent, context: FunctionContext) => unknown;
