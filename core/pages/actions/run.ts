import { ADMINS_ONLY, allows } from "../../access.ts";
import type { Compute, RunOutcome } from "../../functions/compute.ts";
import { isObject } from "../../json.ts";
import type { Scope } from "../../scope.ts";
import type { ActionType } from "./action.ts";
import { planPassedParams } from "./passed-params.ts";
import { planSuccess, targetOf } from "./targets.ts";

type Call = keyof Pick<Compute, "executeTrigger" | "enqueueTrigger" | "executeFunction">;

function running(kind: "trigger" | "function", call: Call, doneMessage: string): ActionType {
  return {
    async plan(site, planning) {
      const ref = targetOf(site, kind);
      const paramsOf = planPassedParams(site, planning, false);
      const succeed = await planSuccess(site, planning);
      planning.footprint.triggers.push({ at: `${site.at}.targetRef`, kind, ref });
      planning.footprint.writes.push({ at: site.at, policy: site.policy, effect: `run the ${kind} "${ref}"` });
      return {
        label: site.submitsForm ? "Submit" : "Run",
        async run({ scope }, { record, input }) {
          const params = { ...input, ...paramsOf(record), ...(record && { recordId: record.id }) };
          const run = await scope.compute[call](scope, ref, params);
          if (run.status !== "failure" && run.status !== "timeout")
            return succeed(messageIn(run) ?? doneMessage, record?.id);
          return { status: "refused", message: failureOf(scope, run) };
        },
      };
    },
  };
}

/** A function speaks to the reader by returning a `message`. */
function messageIn({ result }: RunOutcome): string | undefined {
  const message = isObject(result) ? result.message : undefined;
  return typeof message === "string" ? message : undefined;
}

// What a function throws may hold anything, so only those who could read its log are shown it.
function failureOf({ viewer }: Scope, run: RunOutcome): string {
  const cause = allows(ADMINS_ONLY, viewer) && run.error ? run.error : `An admin can look up run ${run.executionId}.`;
  return messageIn(run) ?? `That did not work. ${cause}`;
}

export const invokeTrigger = running("trigger", "executeTrigger", "Done.");
export const enqueueJob = running("trigger", "enqueueTrigger", "Queued.");
export const executeFunction = running("function", "executeFunction", "Done.");
