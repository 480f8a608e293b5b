declare namespace Cloudflare {
  type CoreEnv = import("../core/env.ts").Env;

  interface Env extends CoreEnv {
    /** Absent on the free plan. */
    readonly LOADER?: WorkerLoader;
    readonly MESSAGE_PAGES: DurableObjectNamespace<import("../durable-objects/message-page.ts").MessagePage>;
    readonly ACTION_RUNS: DurableObjectNamespace<import("../durable-objects/action-run.ts").ActionRun>;
    readonly COORDINATORS: DurableObjectNamespace<
      import("../durable-objects/workspace-coordinator.ts").WorkspaceCoordinator
    >;
  }

  interface GlobalProps {
    mainModule: typeof import("./index.ts");
  }
}
