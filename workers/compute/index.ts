import type { Compute } from "../../core/functions/compute.ts";
import type { RunMessage } from "../../core/functions/queue.ts";
import { workspaceApi } from "../http/api.ts";
import { computeRoutes } from "./api/index.ts";
import { runFunction } from "./run/direct.ts";
import { deliverRun } from "./run/queued.ts";
import { fireAndQueue, fireAndWait, firingByHand } from "./run/triggered.ts";
import { asOneRequest } from "./sandbox/invoke.ts";

export { rehearse } from "./run/dry.ts";
export { computeRoutes };

export const compute: Omit<Compute, "wakeAt"> = {
  executeFunction: async (scope, ref, data) => runFunction(scope, ref, data),
  executeTrigger: async (scope, ref, params) => fireAndWait(scope, await firingByHand(scope, ref, params)),
  enqueueTrigger: async (scope, ref, params) => fireAndQueue(scope, await firingByHand(scope, ref, params)),
};

/** No message is retried: a run that stays pending is the coordinator's to sweep up. */
export async function deliverRuns({ messages }: MessageBatch): Promise<void> {
  const deliver = async ({ body }: Message): Promise<void> => {
    try {
      const { workspace, runId } = body as RunMessage;
      await deliverRun(workspace, runId);
    } catch (error) {
      console.error("A run could not be delivered:", error);
    }
  };
  await asOneRequest(() => Promise.all(messages.map(deliver)));
}

export default workspaceApi(computeRoutes);
