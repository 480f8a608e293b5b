import type { JsonObject } from "../../../core/json.ts";
import { isObject } from "../../../core/json.ts";
import { createTrigger, type Trigger, triggerInputSchema, updateTrigger } from "../../../core/triggers/triggers.ts";
import { type ExecutionType, TRIGGER_TYPES } from "../../../core/triggers/types/index.ts";
import { validate } from "../../../core/validate.ts";
import type { FormNode } from "../../../core/view/nodes.ts";
import { form, typedIn } from "../kit/form.ts";
import { collectionOptions } from "../kit/options.ts";
import { at, type Done, type Ui } from "../kit/ui.ts";
import { labelled } from "../kit/values.ts";
import { hinted } from "../settings/index.ts";
import type { Hint } from "../settings/setting.ts";
import { functionNames } from "./runs.ts";

const FORM = "trigger";

export const TYPE_LABELS: Record<ExecutionType, string> = {
  "event-driven": "A record changes",
  scheduled: "On a schedule",
  "on-demand": "On demand",
  "http-trigger": "A webhook arrives",
  endpoint: "An endpoint is called",
};

const METADATA_HINTS: Record<string, Hint> = {
  "triggerMetadata.event": { required: true },
  "triggerMetadata.scheduleType": { fold: "Advanced" },
  "triggerMetadata.cronExpression": { placeholder: "0 9 * * 1-5", help: "Give this, an interval or a single time." },
  "triggerMetadata.timezone": { label: "Time zone", placeholder: "UTC" },
  "triggerMetadata.scheduledAt": { label: "Once, at", placeholder: "2030-01-31T09:00:00Z" },
  "triggerMetadata.path": { placeholder: "payments/settled" },
  "triggerMetadata.signature.secret": { format: "secret" },
  "triggerMetadata.accessPolicy": {
    fold: "Advanced",
    placeholder: '{"accessMode": "authenticated"}',
    help: "Admins only, unless this or a signature is given.",
  },
  "triggerMetadata.params": {
    fold: "Advanced",
    label: "Parameters",
    help: 'A secret one is {"value": "…", "encrypt": true}, and is masked once saved.',
  },
};

function typeIn(ui: Ui, trigger: Trigger | undefined): ExecutionType {
  const typed = triggerInputSchema.shape.executionType.safeParse(typedIn(ui, FORM)?.executionType?.[0]);
  return typed.data ?? trigger?.executionType ?? "event-driven";
}

/** Its inputs follow the chosen type's own schema. */
export async function triggerForm(ui: Ui, trigger?: Trigger): Promise<FormNode> {
  const [names, collections] = await Promise.all([functionNames(ui), collectionOptions(ui.scope)]);
  const executionType = typeIn(ui, trigger);
  const { metadata } = TRIGGER_TYPES[executionType];
  // Of another type's settings, only those that this one has too are kept.
  const stored = isObject(trigger?.triggerMetadata) ? Object.entries(trigger.triggerMetadata) : [];
  const triggerMetadata = Object.fromEntries(stored.filter(([name]) => Object.hasOwn(metadata.shape, name)));
  const start = { executionType, functionId: ui.params.function ?? [...names.keys()][0], ...trigger, triggerMetadata };

  const settings = hinted(triggerInputSchema.extend({ triggerMetadata: metadata }), start, {
    name: {},
    functionId: { label: "Function", options: labelled(Object.fromEntries(names)), help: "" },
    executionType: { label: "When it runs", options: labelled(TYPE_LABELS) },
    triggerMetadata: { fold: "" },
    "triggerMetadata.recordSlug": { label: "Collection", options: collections, help: "" },
    ...METADATA_HINTS,
    ...(Object.hasOwn(triggerMetadata, "eventType") && { "triggerMetadata.event": {} }),
    description: {},
  });
  async function run(value: JsonObject): Promise<Done> {
    const input = validate(triggerInputSchema, { description: null, triggerMetadata: {}, ...value });
    const { id, warnings = [] } = await (trigger
      ? updateTrigger(ui.scope, trigger.id, input)
      : createTrigger(ui.scope, input));
    return { message: ["Trigger saved.", ...warnings].join(" "), goTo: at(ui, `triggers/${id}`) };
  }
  // Running or pausing it changes nothing that this form holds.
  const basis = trigger && [trigger.name, trigger.description, trigger.functionId, trigger.executionType, stored];
  return form(ui, { id: FORM, live: true, settings, basis, submit: [{ label: trigger ? "Save" : "Create", run }] });
}
