import * as z from "zod";
import type { AccessPolicy } from "../access.ts";
import { nameSchema, slugSchema } from "../slug.ts";

export const pageTypeSchema = z.enum(["list", "detail", "form", "dashboard"]);
export type PageType = z.output<typeof pageTypeSchema>;

/** These would hide `/{workspace}/tools`, or a route below `/pages`. */
const RESERVED_SLUGS = ["tools", "theme", "navigation", "warnings", "default-definition"];

export const pageSlugSchema = slugSchema.refine(
  (slug) => !RESERVED_SLUGS.includes(slug),
  "is one of Quire's own paths; choose another",
);

export const accessPolicySchema = z
  .object({
    accessMode: z.enum(["public", "authenticated", "role-gated"]).describe("Who may open the page."),
    requiredRoles: z.array(nameSchema).nullish().describe("For `role-gated`: any one of these roles is enough."),
  })
  .refine(({ accessMode, requiredRoles }) => accessMode !== "role-gated" || requiredRoles?.length, {
    path: ["requiredRoles"],
    message: "must name at least one role when accessMode is role-gated",
  })
  .transform(
    ({ accessMode, requiredRoles }): AccessPolicy =>
      accessMode === "role-gated" ? { accessMode, requiredRoles: requiredRoles ?? [] } : { accessMode },
  );

const discordSchema = z.strictObject({
  enabled: z.boolean().default(true).describe("`false` keeps the page out of Discord."),
  command: z
    .string()
    .regex(/^[a-z0-9_-]{1,32}$/, "must be up to 32 lower-case letters, digits, hyphens or underscores")
    .optional()
    .describe("The name of a slash command that opens this page."),
});

export const pageChangesSchema = z.object({
  name: nameSchema.optional(),
  slug: pageSlugSchema.optional(),
  pageType: pageTypeSchema.optional(),
  description: z.string().max(2000).nullish(),
  showInNavShell: z.boolean().optional().describe("Lists the page in the sidebar."),
  accessPolicy: accessPolicySchema.optional(),
  // Ignoring this slip would leave the page public.
  accessMode: z.never('belongs inside "accessPolicy"').optional(),
  discord: z.preprocess((value) => (typeof value === "boolean" ? { enabled: value } : value), discordSchema).optional(),
});

export const newPageSchema = pageChangesSchema.extend({
  pageType: pageTypeSchema,
  collection: z.string().optional().describe("Starts the page with a draft made for this collection."),
  collectionId: z.string().optional().describe("The same as `collection`."),
  definition: z.unknown().optional().describe("Starts the page with this draft."),
});

export type PageChanges = z.output<typeof pageChangesSchema>;
export type NewPage = z.output<typeof newPageSchema>;

export const pageSchema = z.object({
  id: z.string(),
  slug: z.string(),
  name: z.string(),
  pageType: pageTypeSchema,
  description: z.string().nullable(),
  showInNavShell: z.boolean(),
  accessPolicy: accessPolicySchema,
  discord: discordSchema,
  status: z.enum(["draft", "published"]),
  publishedVersionId: z.string().nullable(),
  createdAt: z.string(),
  updatedAt: z.string(),
});

export type Page = z.output<typeof pageSchema>;
