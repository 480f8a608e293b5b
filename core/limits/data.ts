import { DAY, KB, MB, SECOND } from "./units.ts";

export const data = {
  /** Collections in a workspace. */
  collections: 200,
  /** Saved queries in a workspace. */
  savedQueries: 500,
  /** Properties of a collection. */
  properties: 200,
  /** A collection's or a saved query's definition, as JSON. */
  definitionBytes: 64 * KB,
  /** A field's name. */
  fieldNameLength: 100,
  /** Indexes of a collection, whoever asked for them. */
  indexes: 32,
  /** Fields in one index. */
  indexFields: 6,
  /** A record's data and metadata, as JSON. */
  recordBytes: 1 * MB,
  /** A record with its sealed secrets and its text for searching. D1's own limit is 2,000,000. */
  storedRowBytes: 1_900_000,
  /** Arrays and objects within each other, in a record. */
  recordDepth: 32,
  /** Steps to match one value against a `pattern`. Most patterns take two or three for each character. */
  patternSteps: 1_000_000,
  /** Records in a bulk or batch call. */
  bulkRecords: 1000,
  /** The body of a bulk or batch call. */
  bulkBodyBytes: 10 * MB,
  /** Records that one delete removes or changes through delete rules. */
  cascadeRecords: 1000,
  /** Records that one query returns or one write touches, as JSON. */
  resultBytes: 10 * MB,
  /** Levels of and, or and not in a filter. */
  filterDepth: 10,
  /** Conditions in a filter. */
  filterConditions: 80,
  /** Values given to in, nin, hasAny or hasAll. */
  filterValues: 1000,
  /** A text search. */
  searchLength: 200,
  /** Fields in a sort. */
  sortFields: 4,
  /** References followed in one expansion path. */
  expandDepth: 3,
  /** Records that an expansion brings into one answer. */
  expandedRecords: 10_000,
  /** Measures in an aggregate. */
  measures: 20,
  /** Fields that an aggregate groups by. */
  groupFields: 3,
  /** Groups in an aggregate's answer. */
  groups: 5000,
  /** Totals and aggregates that an isolate remembers, as JSON. */
  cachedResultBytes: 4 * MB,
  /** How long a write tries again while others change the same records. */
  writeRetryMs: 20 * SECOND,
  /** An idempotency key. */
  idempotencyKeyLength: 200,
  /** How long an idempotency key is remembered. */
  idempotencyKeyMs: 1 * DAY,
  /** A record's time to live. */
  ttlSeconds: (100 * 365 * DAY) / SECOND,
  /** Expired records that one sweep deletes. */
  sweepRecords: 100,
  /** How long the rows of an unfinished import are kept. */
  abandonedImportMs: 1 * DAY,
  /** Problems that one refusal lists. */
  problems: 100,
  /** Examples given when records stand in the way of a change. */
  examples: 10,
} as const;
