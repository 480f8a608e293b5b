import { env } from "cloudflare:workers";
import { asQuireError, QuireError } from "../../../core/errors.ts";
import { limits } from "../../../core/limits/index.ts";
import { DAY, SECOND } from "../../../core/limits/units.ts";
import { isOpen, type RunEntry } from "../../../core/tools/schemas.ts";
import type { Params } from "../../../core/view/actions.ts";
import type { Option } from "../../../core/view/inputs.ts";
import type { Outcome, Submission } from "../../../core/view/source.ts";
import type { View } from "../../../core/view/view.ts";
import { notHere } from "../screens/parts.ts";
import type { Site } from "../site.ts";
import { begin } from "./begin.ts";
import type { Caller, Reply, RunState, Start } from "./protocol.ts";
import { Queue } from "./queue.ts";
import { Run } from "./run.ts";
import { Transcript } from "./transcript.ts";
import { deleteUploads } from "./uploads.ts";

/** An object that hears nothing for a minute or two is evicted, so an alarm calls on it more often than that. */
const HEARTBEAT_MS = 30 * SECOND;

/** What `callRun` may call. */
export type RunCalls = Omit<RunHost, "call" | "alarm">;

/** The inside of a run's Durable Object: the door to its run, and the alarm that keeps it and clears it away. */
export class RunHost {
  readonly #storage: DurableObjectStorage;
  readonly #starts = new Queue();
  #run: Run | undefined;

  constructor(storage: DurableObjectStorage) {
    this.#storage = storage;
    const transcript = Transcript.load(storage.kv);
    // The handler lived in the memory of an object that has gone. It may have charged a card, so it is never replayed.
    if (transcript && isOpen(transcript.run.status)) {
      transcript.update({ status: "interrupted", endedAt: new Date().toISOString() });
    }
    this.#run = transcript && new Run(transcript);
  }

  async call(method: string, args: unknown[]): Promise<Reply> {
    try {
      const result: unknown = await Reflect.apply(this[method as keyof RunCalls], this, args);
      // Whoever sees that a run has ended finds it ended in the history too. The alarm makes up for a failure here.
      await this.#run?.recordEnd().catch((error: unknown) => console.error("A run's end was not recorded:", error));
      return { result };
    } catch (thrown) {
      const error = asQuireError(thrown);
      if (error.status >= 500) console.error("A call to a run failed:", error.cause ?? error);
      return { failure: error.toJSON() };
    }
  }

  async start(caller: Caller, start: Start, patienceMs: number): Promise<void> {
    await this.#starts.add(async () => {
      if (this.#run) return;
      await this.#storage.setAlarm(Date.now() + HEARTBEAT_MS);
      this.#run = await begin(this.#storage.kv, caller, start);
    });
    const { run } = await this.#admit(caller);
    await run.nextStep(patienceMs);
  }

  async state(caller: Caller): Promise<RunState> {
    return (await this.#admit(caller)).run.state;
  }

  async changed(caller: Caller, revision: number, timeoutMs: number): Promise<RunState> {
    return (await this.#admit(caller)).run.changed(revision, timeoutMs);
  }

  async resolve(caller: Caller, params: Params): Promise<View> {
    const { run, site } = await this.#admit(caller);
    return run.view(site, params);
  }

  async perform(caller: Caller, params: Params, submission: Submission, patienceMs: number): Promise<Outcome> {
    const { run, site } = await this.#admit(caller);
    return run.perform(site, params, submission, patienceMs);
  }

  async lookup(caller: Caller, id: string, query: string): Promise<Option[]> {
    const { execution } = (await this.#admit(caller)).run;
    if (!execution) throw notHere("search");
    execution.keepWaiting();
    return execution.within((conversation) => conversation.lookup(id, query));
  }

  async download(
    caller: Caller,
    params: Params,
    id: string,
  ): Promise<{ name: string; type: string; body: ReadableStream }> {
    const { execution } = (await this.#admit(caller)).run;
    const file = execution?.within((conversation) => conversation.download(id, params));
    if (!file) throw notHere("download");
    return { name: file.name, type: file.type, body: file.stream() };
  }

  /** For the history, whose callers check for themselves who may read it. */
  async entry(): Promise<RunEntry | undefined> {
    return this.#starts.add(async () => this.#run?.transcript.entry);
  }

  async alarm(): Promise<void> {
    let next: number | undefined = Date.now() + HEARTBEAT_MS;
    try {
      await this.#run?.recordEnd();
      if (!this.#run?.execution?.isAlive) next = await this.#clearAway();
    } catch (error) {
      console.error("A run could not be tidied, and will be tried again:", error);
    }
    if (next) await this.#storage.setAlarm(next);
  }

  /** Deletes whatever has outlived its time, and says when there will be more to delete. */
  async #clearAway(): Promise<number | undefined> {
    const run = this.#run;
    if (!run) return undefined;
    run.execution = undefined;
    const endedAt = Date.parse(run.transcript.run.endedAt ?? run.transcript.run.startedAt);
    const { uploadRetentionMs } = limits.tools;
    const runRetentionMs = keptDays() * DAY;
    if (Date.now() < endedAt + uploadRetentionMs) return endedAt + uploadRetentionMs;
    await deleteUploads(run.scope, run.transcript.run);
    if (Date.now() < endedAt + runRetentionMs) return endedAt + runRetentionMs;
    this.#run = undefined;
    await this.#storage.deleteAll();
    return undefined;
  }

  async #admit(caller: Caller): Promise<{ run: Run; site: Site }> {
    const run = await this.#starts.add(async () => this.#run);
    if (!run) throw new QuireError("NOT_FOUND", `There is no such run. A run's page is kept for ${keptDays()} days.`);
    return { run, site: await run.admit(caller) };
  }
}

function keptDays(): number {
  const set = Number(env.QUIRE_TOOL_KEEP_DAYS);
  return set > 0 ? set : limits.tools.runRetentionMs / DAY;
}
