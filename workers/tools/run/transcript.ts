import type { AccessPolicy } from "../../../core/access.ts";
import { limits } from "../../../core/limits/index.ts";
import { formatBytes } from "../../../core/streams.ts";
import { bytesOf, cut } from "../../../core/text.ts";
import type { RunEntry, RunReport } from "../../../core/tools/schemas.ts";
import type { Params, Target } from "../../../core/view/actions.ts";
import type { ViewNode } from "../../../core/view/nodes.ts";
import type { Mount } from "../trees/tree.ts";

export interface StoredRun extends Omit<RunEntry, "tree" | "answers"> {
  version: 1;
  workspace: string;
  origin: string;
  mount: Mount;
  description?: string;
  /** The action's rule at the start. It applies if the action has since been removed. */
  policy: AccessPolicy;
  /** The query that it was started with. */
  query: Params;
  warnOnClose: boolean;
  /** `isPending` until the owner has been sent there. */
  redirect?: { to: Target; isPending: boolean; replaces?: boolean };
  /** Its end is in the history. */
  isRecorded?: boolean;
}

export interface StoredStep {
  nodes: ViewNode[];
  answers: RunReport["answers"];
  /** That of the submission which answered it. */
  nonce?: string;
}

/** Keys sort as text, so numbers are padded. */
function keyOf(kind: "step" | "log", index: number): string {
  return `${kind}:${String(index).padStart(10, "0")}`;
}

/** A value in a Durable Object has a size limit. */
function storable(nodes: ViewNode[], id: string): ViewNode[] {
  const most = limits.tools.storedStepBytes;
  if (bytesOf(JSON.stringify(nodes)) <= most) return nodes;
  const message = `What was shown here was larger than the ${formatBytes(most)} that is kept of a step.`;
  return [{ type: "notice", id, level: "info", message }];
}

/** All that a run has shown and been told. It is written through to storage, and outlives the handler. */
export class Transcript {
  run: StoredRun;
  readonly steps: StoredStep[];
  readonly logs: string[];
  resultNodes: ViewNode[];
  readonly #storage: SyncKvStorage;
  #linesLogged = 0;

  private constructor(storage: SyncKvStorage, run: StoredRun) {
    const all = <Stored>(prefix: string): Stored[] =>
      Array.from(storage.list<string>({ prefix }), ([, json]) => JSON.parse(json));
    this.#storage = storage;
    this.run = run;
    this.steps = all("step:");
    this.logs = all("log:");
    this.resultNodes = all<ViewNode[]>("result").flat();
  }

  static load(storage: SyncKvStorage): Transcript | undefined {
    const stored = storage.get<string>("run");
    return stored === undefined ? undefined : new Transcript(storage, JSON.parse(stored));
  }

  static create(storage: SyncKvStorage, run: StoredRun): Transcript {
    const transcript = new Transcript(storage, run);
    transcript.update({});
    return transcript;
  }

  get entry(): RunEntry {
    const { id, mount, route, name, user, status, startedAt, endedAt, params, result, error } = this.run;
    const answers = this.steps.flatMap((step) => step.answers).slice(0, limits.tools.historyAnswers);
    return { id, tree: mount.tree, route, name, user, status, startedAt, endedAt, params, answers, result, error };
  }

  update(changes: Partial<StoredRun>): void {
    this.run = { ...this.run, ...changes };
    this.#put("run", this.run);
  }

  putStep(index: number, step: StoredStep): void {
    this.steps[index] = step;
    this.#put(keyOf("step", index), { ...step, nodes: storable(step.nodes, `io${index}`) });
  }

  putResult(nodes: ViewNode[]): void {
    this.resultNodes = nodes;
    this.#put("result", storable(nodes, "result"));
  }

  log(text: string): void {
    const line = cut(text, limits.tools.logLineLength);
    this.logs.push(line);
    this.#put(keyOf("log", this.#linesLogged++), line);
    if (this.logs.length <= limits.tools.logLines) return;
    this.logs.shift();
    this.#storage.delete(keyOf("log", this.#linesLogged - this.logs.length - 1));
  }

  #put(key: string, value: unknown): void {
    this.#storage.put(key, JSON.stringify(value));
  }
}
