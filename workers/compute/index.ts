import { QuireError } from "../../core/errors.ts";
import type { Compute } from "../../core/functions/compute.ts";
import { workspaceApi } from "../http/api.ts";

function unavailable(): never {
  throw new QuireError("NOT_CONFIGURED", "Functions cannot run here.");
}

export const compute: Omit<Compute, "wakeAt"> = {
  executeFunction: unavailable,
  executeTrigger: unavailable,
  enqueueTrigger: unavailable,
};

export async function deliverRuns(batch: MessageBatch): Promise<void> {
  batch.retryAll();
}

export default workspaceApi([]);
