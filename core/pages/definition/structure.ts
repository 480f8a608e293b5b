import * as z from "zod";
import { limits } from "../../limits/index.ts";
import { themeSchema } from "../theme.ts";
import { actionSchema } from "./action.ts";
import { dataSourceSchema, fieldNameSchema } from "./data-source.ts";
import { idSchema } from "./outline.ts";

/** What every block has. Its type's own schema reads `config`. */
export const blockSchema = z.looseObject({
  id: idSchema,
  blockType: z.string(),
  title: z.string().nullish().describe("Shown above the block."),
  description: z.string().nullish().describe("Shown under the title."),
  dataSource: dataSourceSchema.nullish(),
  config: z.record(z.string(), z.unknown()).nullish(),
  actions: z.array(actionSchema).max(limits.pages.actionsPerBlock).nullish(),
});

export type BlockDefinition = z.output<typeof blockSchema>;

export const sectionSchema = z.looseObject({
  id: idSchema,
  kind: z.enum(["content", "metrics", "hero", "actions", "supporting", "exceptions"]).default("content"),
  title: z.string().nullish().describe("Shown above the section."),
  layout: z.enum(["single-column", "two-column", "metric-strip", "stack"]).default("single-column"),
  blocks: z.array(z.unknown()),
});

const pageThemeSchema = themeSchema.extend({
  inherit: z.boolean().default(true).describe("`false` leaves out the workspace's theme."),
  overrides: themeSchema.optional().describe("What this page does differently."),
  config: themeSchema.optional().describe("The same as `overrides`."),
});

/** What a definition has beside its sections. */
export const definitionSettingsSchema = z.object({
  theme: pageThemeSchema.prefault({}),
  titleField: fieldNameSchema
    .optional()
    .describe("The field of the page's record to show in place of the page's name."),
  parent: z.string().optional().describe("The page that its breadcrumb leads back to."),
});
