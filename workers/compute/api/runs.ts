import * as z from "zod";
import { QuireError } from "../../../core/errors.ts";
import { openFunction } from "../../../core/functions/lookup.ts";
import { planRerun, rerunSchema } from "../../../core/functions/reruns.ts";
import { getRun, listRuns, requireRun, runQuerySchema } from "../../../core/functions/run-history.ts";
import { queueRun } from "../../../core/functions/run-store.ts";
import { presentRun, runSchema } from "../../../core/functions/runs.ts";
import { pagedSchema } from "../../../core/paging.ts";
import { findTrigger, requireTrigger } from "../../../core/triggers/lookup.ts";
import { type ApiRoute, route } from "../../http/api-route.ts";
import { runDirectly } from "../run/direct.ts";
import { requireLoader } from "../sandbox/load.ts";
import { alsoAsComputeFunctions } from "./shared.ts";

export const runRoutes: ApiRoute[] = [
  route({
    method: "GET",
    path: "/function-runs",
    summary: "List the workspace's runs, newest first",
    query: runQuerySchema,
    answer: pagedSchema(runSchema),
    handle: ({ scope, query }) => listRuns(scope, {}, query),
  }),
  route({
    method: "GET",
    path: "/function-runs/:id",
    aliases: ["/functions/executions/:id"],
    summary: "Get a run",
    answer: runSchema.extend({ runData: z.json().describe("The same as result."), rerunCount: z.int() }),
    handle: ({ scope, params }) => getRun(scope, params.id),
  }),
  route({
    method: "GET",
    path: "/functions/:id/executions",
    aliases: ["/functions/:id/runs"],
    summary: "List a function's runs, newest first",
    query: runQuerySchema,
    answer: pagedSchema(runSchema),
    handle: async ({ scope, params, query }) =>
      listRuns(scope, { functionId: (await openFunction(scope, params.id)).id }, query),
  }),
  route({
    method: "GET",
    path: "/function-triggers/:id/executions",
    summary: "List a trigger's runs, newest first",
    query: runQuerySchema,
    answer: pagedSchema(runSchema),
    async handle({ scope, params, query }) {
      const { id, functionId } = await requireTrigger(scope, params.id);
      return listRuns(scope, { functionId, triggerId: id }, query);
    },
  }),
  route({
    method: "POST",
    path: "/functions/:id/rerun/:runId",
    summary: "Run a run again, and wait for it",
    body: rerunSchema,
    answer: runSchema,
    handle: ({ scope, params, body }) =>
      runDirectly(scope, async () => {
        const [fn, rerun] = await Promise.all([openFunction(scope, params.id), planRerun(scope, params.runId, body)]);
        if (rerun.fn.id !== fn.id) throw new QuireError("NOT_FOUND", `"${fn.name}" has no run "${params.runId}".`);
        const trigger = rerun.run.triggerId === null ? undefined : await findTrigger(scope, rerun.run.triggerId);
        return { ...rerun, params: trigger?.metadata.params };
      }),
  }),
  route({
    method: "POST",
    path: "/function-runs/:id/rerun",
    summary: "Queue a run to run again",
    body: rerunSchema,
    answer: runSchema.extend({ message: z.string() }),
    async handle({ scope, params, body }) {
      requireLoader();
      const { run, input } = await planRerun(scope, params.id, body);
      await queueRun(scope, run, input);
      return { ...presentRun(run), message: "The rerun is queued." };
    },
  }),
  route({
    method: "GET",
    path: "/function-runs/:id/rerun-history",
    summary: "List a run's reruns, newest first",
    query: runQuerySchema,
    answer: z.object({ originalRunId: z.string(), rerunCount: z.int(), reruns: z.array(runSchema) }),
    async handle({ scope, params: { id }, query }) {
      const [, { data, meta }] = await Promise.all([requireRun(scope, id), listRuns(scope, { rerunOf: id }, query)]);
      return { originalRunId: id, rerunCount: meta.total, reruns: data };
    },
  }),
].map(alsoAsComputeFunctions);
