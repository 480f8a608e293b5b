import {
  deleteTrigger,
  getTrigger,
  listTriggers,
  type Trigger,
  updateTrigger,
} from "../../../core/triggers/triggers.ts";
import type { TriggerMetadata } from "../../../core/triggers/types/index.ts";
import type { Action } from "../../../core/view/actions.ts";
import type { TableNode } from "../../../core/view/nodes.ts";
import type { Value } from "../../../core/view/values.ts";
import type { View } from "../../../core/view/view.ts";
import { column, tabsOf, trail } from "../kit/layout.ts";
import { screens } from "../kit/screens.ts";
import { EVERYTHING, searchedTable } from "../kit/table.ts";
import { at, button, type Done, dangerButton, link, type Ui } from "../kit/ui.ts";
import { badge, code, facts, notice, text, time } from "../kit/values.ts";
import { functionNames, runTable } from "./runs.ts";
import { TYPE_LABELS, triggerForm } from "./trigger-form.ts";

const description = "What makes a function run: a change of a record, a schedule or a request.";
const TABS = { Settings: "", Runs: "runs" };

function stateOf({ enabled }: Trigger): Value {
  return enabled ? badge("Active", "green") : badge("Paused", "yellow");
}

function detailOf({ triggerMetadata }: Trigger): string | undefined {
  const { event, eventType, recordSlug, cronExpression, interval, scheduledAt, path } =
    triggerMetadata as TriggerMetadata;
  if (recordSlug) return `${recordSlug} ${event ?? eventType}`;
  return interval ? `every ${interval} s` : (cronExpression ?? scheduledAt ?? path);
}

function pauseButton(ui: Ui, { id, enabled }: Trigger): Action {
  const message = enabled ? "Trigger paused." : "Trigger resumed.";
  const run = (): Promise<Done> => updateTrigger(ui.scope, id, { enabled: !enabled }).then(() => ({ message }));
  return button(ui, { label: enabled ? "Pause" : "Resume", of: id, run });
}

export async function triggerTable(ui: Ui, functionId?: string): Promise<TableNode> {
  const [{ data }, names] = await Promise.all([
    listTriggers(ui.scope, { ...EVERYTHING, functionId }),
    functionNames(ui),
  ]);
  return searchedTable(ui, data, {
    id: "triggers",
    columns: {
      Name: ({ name }) => text(name),
      ...(!functionId && { Function: (trigger: Trigger) => text(names.get(trigger.functionId)) }),
      When: ({ executionType }) => text(TYPE_LABELS[executionType]),
      Detail: (trigger) => code(detailOf(trigger)),
      State: stateOf,
    },
    open: ({ id }) => at(ui, `triggers/${id}`),
    rowActions: (trigger) => [pauseButton(ui, trigger)],
    emptyText: "No triggers yet",
    whenEmpty: { advice: "Add one to run a function when a record changes, on a schedule or for a webhook." },
  });
}

async function list(ui: Ui): Promise<View> {
  const actions = [link("New trigger", at(ui, "triggers/~new"), "primary")];
  return { title: "Triggers", description, actions, sections: column(await triggerTable(ui)) };
}

async function create(ui: Ui): Promise<View> {
  const write = link("Write a function", at(ui, "functions", { dialog: "new" }));
  const lack = { ...notice("lack", "info", "A trigger runs a function, and there is none yet."), actions: [write] };
  return {
    title: "New trigger",
    breadcrumbs: trail(ui, ["Triggers", "triggers"]),
    sections: column((await functionNames(ui)).size > 0 ? await triggerForm(ui) : lack),
  };
}

function frameOf(ui: Ui, trigger: Trigger, tab: keyof typeof TABS): Omit<View, "sections"> {
  const { scope } = ui;
  const { id, name, enabled, executionType } = trigger;
  const fire = button(ui, {
    label: "Run now",
    disabled: !enabled || (executionType !== "on-demand" && executionType !== "scheduled"),
    confirm: { title: `Run ${name} now?`, message: "What it writes and sends is real." },
    run: async () => ({ goTo: at(ui, `runs/${(await scope.compute.enqueueTrigger(scope, id, {})).executionId}`) }),
  });
  const remove = dangerButton(ui, {
    label: "Delete",
    question: `Delete ${name}?`,
    consequence: "Its function and its runs are kept.",
    work: () => deleteTrigger(scope, id),
    done: { message: "Trigger deleted.", goTo: at(ui, "triggers") },
  });
  return {
    title: name,
    breadcrumbs: trail(ui, ["Triggers", "triggers"]),
    tabs: tabsOf(ui, `triggers/${id}`, TABS, tab),
    actions: [remove, pauseButton(ui, trigger), ...(fire.disabled ? [] : [fire])],
  };
}

async function edit(ui: Ui, ref: string): Promise<View> {
  const trigger = await getTrigger(ui.scope, ref);
  const { url, lastRunAt, nextRunAt } = trigger;
  const about = facts("about", {
    State: stateOf(trigger),
    Address: code(url),
    "Last run": time(lastRunAt),
    "Next run": time(nextRunAt),
  });
  return { ...frameOf(ui, trigger, "Settings"), sections: column(await triggerForm(ui, trigger)), aside: [about] };
}

async function history(ui: Ui, ref: string): Promise<View> {
  const trigger = await getTrigger(ui.scope, ref);
  const runs = await runTable(ui, { functionId: trigger.functionId, triggerId: trigger.id });
  return { ...frameOf(ui, trigger, "Runs"), sections: column(runs) };
}

export const triggers = screens(
  { name: "Triggers", description },
  { "": list, "~new": create, "*": edit, "*/runs": history },
);
