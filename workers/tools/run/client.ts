import { env } from "cloudflare:workers";
import { QuireError } from "../../../core/errors.ts";
import { limits } from "../../../core/limits/index.ts";
import type { Scope } from "../../../core/scope.ts";
import { sha256 } from "../../../core/secrets.ts";
import { noSuchRun } from "../../../core/tools/history.ts";
import type { Params } from "../../../core/view/actions.ts";
import type { Submission, Upload, ViewSource } from "../../../core/view/source.ts";
import type { Site } from "../site.ts";
import type { RunCalls } from "./host.ts";
import type { Caller, Reply, RunState, Start } from "./protocol.ts";

const ID_LENGTH = 32;

export interface RunOptions {
  /** How long starting or answering waits for the next step. After that, the view says that it is busy. */
  patienceMs?: number;
}

export interface OpenedRun extends ViewSource {
  id: string;
  state(): Promise<RunState>;
  /** Waits until the view differs from that revision, the run has ended, or the time is up. */
  changed(revision: number, timeoutMs: number): Promise<RunState>;
}

export function callerOf({ workspace, viewer, origin }: Scope): Caller {
  return { workspace, viewer, origin };
}

export async function callRun<Method extends keyof RunCalls>(
  scope: Scope,
  id: string,
  method: Method,
  ...args: Parameters<RunCalls[Method]>
): Promise<Awaited<ReturnType<RunCalls[Method]>>> {
  if (!/^[\da-f-]{32,36}$/.test(id)) throw noSuchRun(id);
  const reply = (await env.ACTION_RUNS.getByName(`${scope.workspace}/${id}`).call(method, args)) as unknown as Reply;
  if ("failure" in reply) throw QuireError.from(reply.failure);
  return reply.result as Awaited<ReturnType<RunCalls[Method]>>;
}

/** A repeat of one submission names the same Durable Object, which starts only once. */
export async function runIdFor({ viewer, mount }: Site, route: string, params: Params, nonce: string): Promise<string> {
  return (await sha256(JSON.stringify([viewer.id, mount.tree, route, params, nonce]))).slice(0, ID_LENGTH);
}

export function beginRun({ scope, mount }: Site, start: Omit<Start, "mount">, options: RunOptions): Promise<void> {
  const { patienceMs = limits.tools.nextStepWaitMs } = options;
  return callRun(scope, start.id, "start", callerOf(scope), { ...start, mount }, patienceMs);
}

/** RPC takes only plain objects. An upload's `stream` crosses as a function to call back, so files are not copied. */
function portable({ uploads = {}, values, command, nonce }: Submission): Submission {
  const plain = (upload: Upload): Upload => {
    return { name: upload.name, type: upload.type, bytes: upload.bytes, stream: () => upload.stream() };
  };
  const files = Object.entries(uploads).map(([name, given]) => [name, given.map(plain)]);
  return { command, nonce, values: { ...values }, uploads: Object.fromEntries(files) };
}

/** A run, for its owner. Each of its methods checks that again, and the action's access rule with it. */
export function openRun(scope: Scope, id: string, options: RunOptions = {}): OpenedRun {
  const { patienceMs = limits.tools.nextStepWaitMs } = options;
  const caller = callerOf(scope);
  return {
    id,
    state: () => callRun(scope, id, "state", caller),
    changed: (revision, timeoutMs) => callRun(scope, id, "changed", caller, revision, timeoutMs),
    resolve: ({ params }) => callRun(scope, id, "resolve", caller, params),
    perform: ({ params }, submission) =>
      callRun(scope, id, "perform", caller, params, portable(submission), patienceMs),
    lookup: (_request, lookup, query) => callRun(scope, id, "lookup", caller, lookup, query),
    async download({ params }, download) {
      const { body, ...file } = await callRun(scope, id, "download", caller, params, download);
      return { ...file, stream: () => body };
    },
  };
}
