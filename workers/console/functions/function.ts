import * as z from "zod";
import {
  type ComputeFunction,
  deleteFunction,
  functionChangesSchema,
  getFunction,
  updateFunction,
} from "../../../core/functions/functions.ts";
import { parseSource } from "../../../core/functions/source.ts";
import type { JsonObject } from "../../../core/json.ts";
import { jsonObjectSchema } from "../../../core/records/json.ts";
import { validate } from "../../../core/validate.ts";
import type { View } from "../../../core/view/view.ts";
import { form } from "../kit/form.ts";
import { column, tabsOf, trail } from "../kit/layout.ts";
import { at, type Done, dangerButton, link, type Ui } from "../kit/ui.ts";
import { notice } from "../kit/values.ts";
import { hinted } from "../settings/index.ts";
import { testNodes } from "./run-nodes.ts";
import { runTable } from "./runs.ts";
import { triggerTable } from "./triggers.ts";

const TABS = { Code: "", Runs: "runs", Triggers: "triggers", Settings: "settings" };
const EDITOR_LINES = 20;
const TEST_ADVICE = "Test runs the code as it is in the editor. It reads real records, and saves and sends nothing.";

const editorSchema = z.object({ code: z.string(), event: jsonObjectSchema.default({}) });

function frameOf(ui: Ui, fn: ComputeFunction, tab: keyof typeof TABS): Omit<View, "sections"> {
  return {
    title: fn.name,
    description: fn.description ?? undefined,
    breadcrumbs: trail(ui, ["Functions", "functions"]),
    tabs: tabsOf(ui, `functions/${fn.id}`, TABS, tab),
  };
}

export async function editCode(ui: Ui, ref: string): Promise<View> {
  const { scope } = ui;
  const fn = await getFunction(scope, ref);

  async function save({ code }: JsonObject): Promise<Done> {
    const { version } = await updateFunction(scope, fn.id, validate(functionChangesSchema, { code }));
    return { message: `Saved as version ${version}.` };
  }
  async function test(value: JsonObject): Promise<Done> {
    const { code, event } = validate(editorSchema, value);
    parseSource(code);
    const { rehearse } = await import("../../compute/index.ts");
    const cause = { kind: "test" as const, event: { data: {}, ...event } };
    return { reveal: testNodes(await rehearse(scope, fn.id, { code, cause })) };
  }
  const settings = hinted(
    editorSchema,
    { code: fn.code, event: { data: {} } },
    {
      code: { format: "code", lines: EDITOR_LINES },
      event: { label: "Test event", help: "What the handler gets in a test." },
    },
  );
  const submit = [
    { label: "Save", run: save },
    { label: "Test", run: test },
  ];
  return {
    ...frameOf(ui, fn, "Code"),
    sections: column(form(ui, { id: "code", settings, basis: fn.version, submit })),
    aside: ui.revealed ?? [notice("advice", "info", TEST_ADVICE)],
  };
}

export async function functionRuns(ui: Ui, ref: string): Promise<View> {
  const fn = await getFunction(ui.scope, ref);
  return { ...frameOf(ui, fn, "Runs"), sections: column(await runTable(ui, { functionId: fn.id })) };
}

export async function functionTriggers(ui: Ui, ref: string): Promise<View> {
  const fn = await getFunction(ui.scope, ref);
  return {
    ...frameOf(ui, fn, "Triggers"),
    actions: [link("New trigger", at(ui, "triggers/~new", { function: fn.id }), "primary")],
    sections: column(await triggerTable(ui, fn.id)),
  };
}

export async function functionSettings(ui: Ui, ref: string): Promise<View> {
  const fn = await getFunction(ui.scope, ref);
  const { name, description, timeoutMs, environment } = fn;
  const basis = { name, description, timeoutMs, environment };
  const settings = hinted(functionChangesSchema, basis, {
    name: { required: true },
    description: {},
    timeoutMs: { label: "Time limit, in milliseconds", required: true },
    environment: {
      lines: 6,
      help: "Names and secret values, as JSON. A value is never shown again: leave its mask to keep it.",
    },
  });
  async function run(value: JsonObject): Promise<Done> {
    await updateFunction(
      ui.scope,
      fn.id,
      validate(functionChangesSchema, { description: null, environment: {}, ...value }),
    );
    return { message: "Saved." };
  }
  const remove = dangerButton(ui, {
    label: "Delete function",
    question: `Delete ${name}?`,
    consequence: "Its code and its triggers are lost for good.",
    work: () => deleteFunction(ui.scope, fn.id),
    done: { message: "Function deleted.", goTo: at(ui, "functions") },
  });
  return {
    ...frameOf(ui, fn, "Settings"),
    actions: [remove],
    sections: column(
      form(ui, { id: "settings", settings, basis, uniqueName: "name", submit: [{ label: "Save", run }] }),
    ),
  };
}
