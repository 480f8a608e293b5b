import * as z from "zod";
import { planActions, submitsForm } from "../actions/index.ts";
import { type Block, blockType, sourceOf } from "../block.ts";
import { type ActionDefinition, actionSchema } from "../definition/action.ts";
import { formFieldSchema, planFormFields } from "../forms/fields.ts";
import { Form } from "../forms/form.ts";

const config = z.object({
  fields: z
    .array(formFieldSchema)
    .optional()
    .describe("The inputs, in order. The data source's `fields` unless given."),
  submitLabel: z.string().optional().describe("The button's text, for a form with no action of its own."),
  successMessage: z.string().optional().describe("Shown after saving, for a form with no action of its own."),
  redirectTo: z.string().optional().describe("The page to open after saving, for a form with no action of its own."),
});

export const fieldGroup = blockType({
  summary: "A form that creates a record, edits one, or runs a trigger.",
  config,
  reads: "record",
  async plan(given, planning) {
    const block = withSubmitAction(given);
    const fields = await planFormFields(block, planning);
    return new Form(block, fields, await planActions(block, planning, "form", fields));
  },
});

type FieldGroup = Block<z.output<typeof config>>;

/** With no action to send it, a form about one record saves that record, and any other creates one. */
function withSubmitAction(block: FieldGroup): FieldGroup {
  if (block.actions.some(submitsForm)) return block;
  sourceOf(block);
  const { submitLabel: label, successMessage, redirectTo } = block.config;
  const type: ActionDefinition["type"] = block.isSingle ? "update-record" : "create-record";
  const submit = actionSchema.parse({ type, label, config: { successMessage, redirectTo } });
  return { ...block, actions: [...block.actions, submit] };
}
