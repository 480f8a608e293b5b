export { type ErrorCode, type ErrorDetail, QuireError } from "../core/errors.ts";
export { type Client, type ClientOptions, type ClientQuery, createClient, type RemoteRecords } from "./client.ts";
export { defineConfig, type QuireConfig } from "./config.ts";
export { functions, type RunOutcome } from "./functions.ts";
export { type QuireRecord, type RecordCollection, type RecordPage, type RecordQuery, records } from "./records.ts";
