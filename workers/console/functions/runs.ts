import { listFunctions } from "../../../core/functions/functions.ts";
import { planRerun } from "../../../core/functions/reruns.ts";
import { getRun, listRuns } from "../../../core/functions/run-history.ts";
import { queueRun } from "../../../core/functions/run-store.ts";
import { type Run, runStatusSchema } from "../../../core/functions/runs.ts";
import type { Action } from "../../../core/view/actions.ts";
import type { TableNode } from "../../../core/view/nodes.ts";
import type { View } from "../../../core/view/view.ts";
import { column, trail } from "../kit/layout.ts";
import { screens } from "../kit/screens.ts";
import { EVERYTHING, pagedTable, pagingOf } from "../kit/table.ts";
import { at, button, type Ui } from "../kit/ui.ts";
import { code, facts, linked, number, optionsOf, text, time } from "../kit/values.ts";
import { durationOf, outputNodes, statusOf } from "./run-nodes.ts";

const description = "Each time that a function ran, with its result and its log.";
const DELETED = "A deleted function";

export async function functionNames({ scope }: Ui): Promise<Map<string, string>> {
  return new Map((await listFunctions(scope, EVERYTHING)).data.map(({ id, name }) => [id, name]));
}

function causeOf({ executionSource, triggerType }: Run): string {
  return executionSource === "trigger" ? (triggerType ?? executionSource) : executionSource;
}

export async function runTable(ui: Ui, of: { functionId?: string; triggerId?: string } = {}): Promise<TableNode> {
  const status = runStatusSchema.safeParse(ui.params.status).data;
  const [runs, names] = await Promise.all([listRuns(ui.scope, of, { ...pagingOf(ui), status }), functionNames(ui)]);
  return pagedTable(runs, {
    id: "runs",
    columns: {
      Started: ({ createdAt }) => time(createdAt),
      ...(!of.functionId && { Function: ({ functionId }: Run) => text(names.get(functionId) ?? DELETED) }),
      Status: statusOf,
      Cause: (run) => text(causeOf(run)),
      Took: durationOf,
      Error: ({ error }) => text(error),
    },
    open: ({ id }) => at(ui, `runs/${id}`),
    filters: [
      {
        type: "select",
        label: "Status",
        param: "status",
        value: status ?? "",
        options: optionsOf(runStatusSchema.options),
      },
    ],
    emptyText: "No runs yet",
    whenEmpty: { advice: "A run is kept when a trigger, a page or the API calls a function. A test is not." },
  });
}

function rerun(ui: Ui, { id }: Run, label: string, useLatestCode: boolean): Action {
  return button(ui, {
    label,
    confirm: { title: `${label}?`, message: "It gets the same input, and what it writes and sends is real." },
    async run() {
      const { run, input } = await planRerun(ui.scope, id, { useLatestCode });
      await queueRun(ui.scope, run, input);
      return { goTo: at(ui, `runs/${run.id}`) };
    },
  });
}

async function one(ui: Ui, id: string): Promise<View> {
  const [run, names] = await Promise.all([getRun(ui.scope, id), functionNames(ui)]);
  const name = names.get(run.functionId);
  const busy = run.status === "pending" || run.status === "running";
  const about = facts("about", {
    Status: statusOf(run),
    Function: name ? linked(name, at(ui, `functions/${run.functionId}`)) : text(DELETED),
    Version: number(run.functionVersion),
    Cause: run.originalRunId ? linked("A rerun", at(ui, `runs/${run.originalRunId}`)) : text(causeOf(run)),
    Started: time(run.startedAt),
    Took: durationOf(run),
    Attempt: number(run.attempt),
    ID: code(id),
  });
  const canRerun = !busy && name !== undefined;
  return {
    title: `A run of ${name ?? DELETED.toLowerCase()}`,
    breadcrumbs: trail(ui, ["Runs", "runs"]),
    actions: canRerun ? [rerun(ui, run, "Rerun", false), rerun(ui, run, "Rerun with the latest code", true)] : [],
    busy,
    sections: column(about, ...(busy ? [] : outputNodes(run))),
  };
}

async function list(ui: Ui): Promise<View> {
  return { title: "Runs", description, sections: column(await runTable(ui)) };
}

export const runs = screens({ name: "Runs", description }, { "": list, "*": one });
