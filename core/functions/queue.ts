import type { Scope } from "../scope.ts";

/** What the Queue carries. The run itself is in D1, so a lost or repeated message does no harm. */
export interface RunMessage {
  v: 1;
  workspace: string;
  runId: string;
}

const MESSAGES_PER_SEND = 100;

export async function enqueueRuns(scope: Scope, runIds: readonly string[], delaySeconds = 0): Promise<void> {
  const messages = runIds.map((runId) => ({ body: { v: 1, workspace: scope.workspace, runId } satisfies RunMessage }));
  for (let start = 0; start < messages.length; start += MESSAGES_PER_SEND) {
    await scope.env.RUN_QUEUE.sendBatch(messages.slice(start, start + MESSAGES_PER_SEND), { delaySeconds });
  }
}
