import * as z from "zod";
import { fieldNameSchema } from "./data-source.ts";
import { idSchema } from "./outline.ts";

const confirmSchema = z.union([
  z.boolean(),
  z.string(),
  z.object({ title: z.string().optional(), message: z.string().optional(), confirmLabel: z.string().optional() }),
]);

const actionConfigSchema = z.looseObject({
  values: z
    .record(z.string(), z.json())
    .optional()
    .describe("For create and update: what to write in each field, as a value or a binding."),
  params: z.record(z.string(), z.json()).optional().describe("Fixed parameters for the page, tool or trigger."),
  paramMapping: z.record(z.string(), z.string()).optional().describe("Renames a record's fields as parameters."),
  useQueryParams: z.boolean().optional().describe("Has no effect: a page always gets its parameters in the URL."),
  confirm: confirmSchema.optional().describe("Asks first. Deleting asks unless this is `false`."),
  successMessage: z.string().optional().describe("Shown when it has worked."),
  redirectTo: z.string().optional().describe("The page to open afterwards. It gets a written record's `id`."),
  style: z.enum(["primary", "secondary", "danger"]).optional().describe("How its button looks."),
  requiredRoles: z.array(z.string()).min(1).optional().describe("Only viewers with one of these roles get it."),
  modalId: idSchema.optional().describe("The same as `targetRef`, for a modal."),
});

const paramConfigSchema = z.looseObject({
  source: z.string().optional().describe("`row` or `record`: the parameters come from the record acted on."),
  mode: z.string().optional().describe("`selected`, or `all` for every field that the block shows."),
  selectedFields: z.array(fieldNameSchema).optional().describe("The fields to pass. `id` unless given."),
});

export const actionSchema = z.looseObject({
  id: idSchema.optional(),
  type: z.enum([
    "navigate-to-page",
    "navigate-to-tool",
    "create-record",
    "update-record",
    "delete-record",
    "invoke-trigger",
    "enqueue-job",
    "execute-function",
    "open-modal",
    "close-modal",
  ]),
  label: z.string().optional().describe("The text of its button."),
  targetRef: z.string().nullish().describe("The page, tool, collection, trigger, function or modal."),
  activation: z
    .enum(["row-click", "row-button", "row-action", "button", "form-submit"])
    .optional()
    .describe("What sets it off."),
  config: actionConfigSchema.extend({ paramConfig: paramConfigSchema.optional() }).prefault({}),
  paramConfig: paramConfigSchema.optional(),
});

export type ActionDefinition = z.output<typeof actionSchema>;
