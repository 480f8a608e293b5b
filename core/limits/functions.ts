import { DAY, KB, MB, MINUTE, SECOND } from "./units.ts";

export const functions = {
  /** A function's source. */
  codeBytes: 512 * KB,
  /** How long a run may take, unless its function says otherwise. */
  defaultTimeoutMs: 30 * SECOND,
  /** The longest timeout that a function may ask for. Setting: `QUIRE_FUNCTION_MAX_TIMEOUT_MS`. */
  maxTimeoutMs: 5 * MINUTE,
  /** The least CPU time that a run gets when deployed, however short its timeout, so that a library can load. */
  leastCpuMs: SECOND,
  /** The most CPU time that the platform gives a run. */
  mostCpuMs: 5 * MINUTE,
  /** How long past its timeout the host waits for an isolate's report. */
  reportGraceMs: SECOND,
  /** How long a run may compute without a break, locally, before its loops start to let other requests in. */
  firstTurnMs: 500,
  /** How long it computes between breaks from then on. */
  turnMs: 10,
  /** An isolate's memory, which the platform fixes. */
  memoryMegabytes: 128,
  /** A run's input, and its result. Setting: `QUIRE_FUNCTION_PAYLOAD_BYTES`. */
  payloadBytes: 6 * MB,
  /** The names and values of a function's environment. Setting: `QUIRE_FUNCTION_ENVIRONMENT_BYTES`. */
  environmentBytes: 4 * KB,
  /** A trigger's settings and parameters. */
  triggerMetadataBytes: 256 * KB,
  /** Runs under way in one workspace. Setting: `QUIRE_FUNCTION_CONCURRENT_RUNS`. */
  concurrentRuns: 100,
  /** Record calls by a workspace's functions. Setting: `QUIRE_FUNCTION_RECORD_CALLS_PER_MINUTE`. */
  recordCallsPerMinute: 1000,
  /** HTTP requests and notifications by a workspace's functions. Setting: `QUIRE_FUNCTION_HTTP_REQUESTS_PER_MINUTE`. */
  httpRequestsPerMinute: 100,
  /** Calls from one function to another in a workspace. Setting: `QUIRE_FUNCTION_CALLS_PER_MINUTE`. */
  functionCallsPerMinute: 500,
  /** Requests that a workspace's HTTP triggers and endpoints accept. Setting: `QUIRE_FUNCTION_INBOUND_PER_MINUTE`. */
  inboundRequestsPerMinute: 6000,
  /** Runs that lead to one another through triggers or calls. Setting: `QUIRE_FUNCTION_CHAIN_DEPTH`. */
  chainDepth: 10,
  /** Redirects that one outbound request follows. */
  redirects: 10,
  /** An HTTP body that a function sends or reads. It passes through memory whole. */
  httpBodyBytes: 24 * MB,
  /** The log entries kept of one run. */
  logEntries: 1000,
  /** The log text kept of one run. */
  logCharacters: 200_000,
  /** One log entry, or a run's error message. */
  logEntryCharacters: 16_000,
  /** Further attempts that a trigger may ask for after a failed run. */
  retries: 10,
  /** The longest wait before a further attempt. */
  retryDelaySeconds: 3600,
  /** How long a finished run is kept. Setting: `QUIRE_FUNCTION_RUN_RETENTION_MS`. */
  runRetentionMs: 30 * DAY,
  /** A run's input or output that is kept in its D1 row. A larger one goes to R2. */
  inlineBytes: 256 * KB,
  /** A record event. Past this, an update's event leaves out the record as it was before. */
  eventBytes: 1536 * KB,
  /** Different functions that one request may have in flight, which the platform fixes. */
  isolatesPerRequest: 4,
  /** The description of a function or a trigger, and the reason for a rerun. */
  descriptionLength: 2000,
  /** Records that one query by a function returns when it names no limit. */
  defaultQueryRecords: 1000,
  /** Records that one query by a function may ask for. */
  queryRecords: 10_000,
  /** The records that one query by a function may gather before it asks for another page. */
  queryBytes: 16 * MB,
  /** Runs on one page of a list. */
  runsPageSize: 500,
  /** The longest interval of a schedule. */
  intervalSeconds: 366 * 24 * 3600,
  /** How far a signed timestamp may be from now, unless its trigger says otherwise. */
  signatureToleranceSeconds: 300,
  /** How long a direct run with no effects may go on before its row is written. */
  unrecordedMs: 25,
  /** How long after its timeout a run that has not reported counts as cut off. */
  cutOffGraceMs: 10 * SECOND,
  /** How often the coordinator looks for runs that the Queue missed. */
  sweepMs: 30 * SECOND,
  /** The same under `quire dev`, whose Queue does not outlive a restart. */
  localSweepMs: 3 * SECOND,
  /** Runs or schedules that the coordinator takes up at a time. */
  sweepRuns: 50,
  /** Old runs that are deleted at a time. */
  pruneRuns: 500,
} as const;
