import type { Api, Client, FunctionContext } from "../../../../sdk/function-api.ts";
import type { Run } from "../run.ts";
import { fileCalls } from "./files.ts";
import { httpCalls } from "./http.ts";
import { notificationCalls } from "./notifications.ts";
import { recordCalls } from "./records.ts";
import { tools, utils } from "./tools.ts";

export type Apis = FunctionContext["apis"] & { api: Api };

/** Everything that a function may call, acting for the run that `run` gives. */
export function createApis(run: () => Run): Apis {
  const records = recordCalls(run);
  const http = httpCalls(run);
  const notifications = notificationCalls(run);
  const execute = (name: string, data: unknown = {}): Promise<unknown> =>
    run().call("functions.execute", { name, data });

  const client: Client = { records: records.client, functions: { execute }, notifications };
  // `tools` loads its libraries through getters, which a spread would call.
  const api: Api = Object.assign(Object.defineProperties({}, Object.getOwnPropertyDescriptors(tools)) as typeof tools, {
    ...records.api,
    ...fileCalls(run),
    ...http.api,
    executeFunction: execute,
    notifications,
    log: (...parts: unknown[]) => run().log.write("info", parts),
    logError: (...parts: unknown[]) => {
      const { log, context } = run();
      log.write("error", [...parts, `(workspace ${context.workspace}, execution ${context.executionId})`]);
    },
  });
  return { api, quire: client, centrali: client, http: http.client, utils };
}
