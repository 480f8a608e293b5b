// The main module of a function's isolate. It is evaluated on every cold start: keep it small.
import { WorkerEntrypoint } from "cloudflare:workers";
import type { Conclusion, Host, Invocation, Report } from "../protocol.ts";
import { argumentsOf, handlerFor } from "./code.ts";
import { conclusionOfError, conclusionOfValue } from "./conclusions.ts";
import { installGlobals } from "./globals.ts";
import { installGuard } from "./guard.ts";
import { Run } from "./run.ts";

installGlobals();
installGuard();

async function perform(run: Run): Promise<Conclusion> {
  try {
    return conclusionOfValue(await handlerFor()(...argumentsOf(run)), run.limits.payloadBytes);
  } catch (error) {
    return conclusionOfError(error);
  } finally {
    // A write that the code started and did not await still happens.
    await run.settle();
  }
}

export default class extends WorkerEntrypoint {
  async invoke(invocation: Invocation, host: Host): Promise<Report> {
    const run = new Run(invocation, host);
    return { conclusion: await run.conduct(() => perform(run)), logs: run.log.entries };
  }
}
