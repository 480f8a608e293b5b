import { RpcTarget } from "cloudflare:workers";
import { AsyncLocalStorage } from "node:async_hooks";
import { QuireError } from "../../../core/errors.ts";
import { parseJson } from "../../http/body.ts";
import { reportFailure } from "../../http/error-response.ts";
import { sendOutbound } from "../gateway/send.ts";
import type { CallName, Host, OutboundRequest, OutboundResponse, Reply } from "../protocol.ts";
import type { Call, Caller } from "./call.ts";
import { CALLS } from "./calls.ts";
import { Allowance, type Rate } from "./rates.ts";

export interface Grant extends Caller {
  /** Settles once the run is on record. Nothing is done for it before then. */
  admitted(): Promise<void>;
  ended: AbortSignal;
}

/** What an isolate is handed for one run. It knows its workspace, so the code has no way to name another. */
export class Capability extends RpcTarget implements Host {
  readonly #grant: Grant;
  readonly #allowance: Allowance;
  readonly #inRequest = AsyncLocalStorage.snapshot();

  constructor(grant: Grant) {
    super();
    this.#grant = grant;
    this.#allowance = new Allowance(grant.scope);
    grant.ended.addEventListener("abort", () => this.#allowance.release());
  }

  call(name: CallName, args: string, content?: ReadableStream<Uint8Array>): Promise<Reply<string>> {
    const call: Call = CALLS[name];
    return this.#reply(call.rate, async () => {
      const value = await call.perform(this.#grant, parseJson(new TextEncoder().encode(args)), content);
      return JSON.stringify(value ?? null);
    });
  }

  send(request: OutboundRequest): Promise<Reply<OutboundResponse>> {
    const { scope, dryRun, ended } = this.#grant;
    if (!dryRun) return this.#reply("httpRequestsPerMinute", () => sendOutbound(scope.env, request, ended));
    return this.#reply(undefined, async () => {
      const { method, url } = request;
      dryRun.note("http", { method, url });
      const headers: [string, string][] = [["content-type", "application/json"]];
      return { url, status: 200, statusText: "OK", headers, body: new TextEncoder().encode("{}") };
    });
  }

  #reply<Value>(rate: Rate | undefined, work: () => Promise<Value>): Promise<Reply<Value>> {
    const reply = this.#inRequest(async (): Promise<Reply<Value>> => {
      try {
        this.#requireAlive();
        await Promise.all([this.#grant.admitted(), rate && this.#allowance.spend(rate)]);
        this.#requireAlive();
        return { value: await work() };
      } catch (error) {
        return { failure: reportFailure(error).error.toJSON() };
      }
    });
    // A write, or another function's run, is finished even if this run times out meanwhile.
    this.#inRequest(() => this.#grant.scope.defer(reply));
    return reply;
  }

  #requireAlive(): void {
    if (this.#grant.ended.aborted) throw new QuireError("EXPIRED", "The run has ended, and its capabilities with it.");
  }
}
