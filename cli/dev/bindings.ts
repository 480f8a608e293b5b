/** The Worker's resources, as Miniflare names them. A test holds this to wrangler.toml. */
export const WORKER_RESOURCES = {
  name: "quire",
  compatibilityDate: "2026-12-01",
  compatibilityFlags: ["nodejs_compat"],
  d1Databases: { DB: "quire" },
  r2Buckets: { FILES: "quire-files" },
  queueProducers: { RUN_QUEUE: { queueName: "quire-runs" } },
  queueConsumers: { "quire-runs": { maxBatchSize: 4, maxBatchTimeout: 0 } },
  workerLoaders: { LOADER: {} },
  durableObjects: {
    MESSAGE_PAGES: { className: "MessagePage", useSQLite: true },
    ACTION_RUNS: { className: "ActionRun", useSQLite: true },
    COORDINATORS: { className: "WorkspaceCoordinator", useSQLite: true },
  },
};
