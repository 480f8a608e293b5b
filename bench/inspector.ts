import { setTimeout as sleep } from "node:timers/promises";
import type { Miniflare } from "miniflare";

const SAMPLE_EVERY_MS = 100;

/** Quire's isolate, through the DevTools protocol. */
export class Inspector {
  readonly #socket: WebSocket;
  readonly #waiting = new Map<number, PromiseWithResolvers<unknown>>();
  #lastId = 0;

  static async attach(runtime: Miniflare): Promise<Inspector> {
    const socket = new WebSocket(new URL("/core:user:quire", await runtime.getInspectorURL()));
    await new Promise((onopen, onerror) => Object.assign(socket, { onopen, onerror }));
    return new Inspector(socket);
  }

  private constructor(socket: WebSocket) {
    this.#socket = socket;
    socket.addEventListener("message", ({ data }) => {
      const { id, result, error } = JSON.parse(data);
      if (error) this.#waiting.get(id)?.reject(new Error(error.message));
      else this.#waiting.get(id)?.resolve(result);
      this.#waiting.delete(id);
    });
  }

  ask<Result>(method: string, params: object = {}): Promise<Result> {
    const answer = Promise.withResolvers<unknown>();
    this.#waiting.set(++this.#lastId, answer);
    this.#socket.send(JSON.stringify({ id: this.#lastId, method, params }));
    return answer.promise as Promise<Result>;
  }

  /** The most bytes of heap and buffers, garbage included, that the isolate was seen to hold during the work. */
  async peakMemoryDuring(work: Promise<unknown>): Promise<number> {
    const ended = work.then(() => true);
    let peak = 0;
    do {
      const usage = await this.ask<{ usedSize: number; backingStorageSize: number }>("Runtime.getHeapUsage");
      peak = Math.max(peak, usage.usedSize + usage.backingStorageSize);
    } while (!(await Promise.race([ended, sleep(SAMPLE_EVERY_MS, false)])));
    return peak;
  }

  /** A CPU profile of the work, as Chrome's DevTools open it. */
  async profile(work: () => Promise<unknown>): Promise<object> {
    await this.ask("Profiler.enable");
    await this.ask("Profiler.setSamplingInterval", { interval: 100 });
    await this.ask("Profiler.start");
    await work();
    return (await this.ask<{ profile: object }>("Profiler.stop")).profile;
  }

  close(): void {
    this.#socket.close();
  }
}
