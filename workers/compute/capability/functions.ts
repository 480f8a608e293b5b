import * as z from "zod";
import { QuireError } from "../../../core/errors.ts";
import { validate } from "../../../core/validate.ts";
import { runFunction } from "../run/direct.ts";
import { rehearse } from "../run/dry.ts";
import { RETURNED_FAILURE } from "../run/ending.ts";
import type { Call } from "./call.ts";

const argsSchema = z.object({ name: z.string(), data: z.json().default({}) });

/** One function calling another. The other's run is stored like any run, and ends when the caller's time does. */
export const executeFunction: Call = {
  rate: "functionCallsPerMinute",
  async perform({ scope, deadline, dryRun }, args) {
    const { name, data } = validate(argsSchema, args);
    const run = dryRun
      ? await rehearse(scope, name, { cause: { kind: "call", data }, deadline, dryRun })
      : await runFunction(scope, name, data, deadline);
    if (run.status === "completed" || run.errorCode === RETURNED_FAILURE) return run.result;
    throw new QuireError("UPSTREAM_FAILED", `The function "${name}" failed: ${run.error}`);
  },
};
