export {
  type BatchResult,
  bulkCreate,
  bulkDelete,
  bulkUpdate,
  type NewRecord,
  type RecordPatch,
  runBatch,
} from "./bulk.ts";
export { expireRecords } from "./expiry.ts";
export { recordHistory, type Version } from "./history.ts";
export { type ImportRow, importRecords } from "./import.ts";
export { findRecord, getRecord, revealSecrets } from "./read.ts";
export type { StoredRecord } from "./record.ts";
export {
  type ChangeOptions,
  type CreateOptions,
  createRecord,
  createRecordOnce,
  deleteRecord,
  incrementField,
  restoreRecord,
  revertRecord,
  updateRecord,
} from "./single.ts";
export { upsertRecord } from "./upsert.ts";
export type { WriteOptions } from "./write.ts";
