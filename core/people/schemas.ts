import * as z from "zod";
import { limits } from "../limits/index.ts";
import { instantSchema, restoredIdSchema } from "../restored.ts";
import { pathWithinSite } from "./return-path.ts";

/** What a browser's email field takes, in lower case so that one address is one account. */
export const emailSchema = z
  .string()
  .trim()
  .max(limits.people.emailLength)
  .regex(z.regexes.html5Email, 'must be an email address, like "name@example.com"')
  .toLowerCase();

export const rolesSchema = z
  .array(z.string().trim().min(1, "must not be empty").max(limits.people.roleLength))
  .max(limits.people.rolesPerUser)
  .transform((roles) => [...new Set(roles)]);

const discordIdSchema = z
  .string("must be text in quotes: a Discord id is too large for a JSON number")
  .regex(/^\d{1,20}$/, "must be a Discord user id, which is all digits");

export const userChangesSchema = z.object({
  email: emailSchema.optional(),
  name: z.string().trim().max(limits.request.nameLength).nullish(),
  roles: rolesSchema.optional(),
  discordId: discordIdSchema.nullish(),
  oidcSubject: z.string().min(1).nullish(),
});

export const userInputSchema = userChangesSchema.extend({
  email: emailSchema,
  id: restoredIdSchema.optional(),
  createdAt: instantSchema.optional(),
  updatedAt: instantSchema.optional(),
});

export const userSchema = z.object({
  id: z.string(),
  email: z.string(),
  name: z.string().nullable(),
  roles: z.array(z.string()),
  discordId: z.string().nullable(),
  oidcSubject: z.string().nullable(),
  createdAt: z.string(),
  updatedAt: z.string(),
});

export const linkInputSchema = z.object({
  /** Where to go once signed in. */
  next: z
    .string()
    .refine((next) => pathWithinSite(next) !== undefined, 'must be a path on this site, like "/main/orders"')
    .optional(),
});

export const issuedLinkSchema = z.object({ url: z.string(), expiresAt: z.string() });

export type IssuedLink = z.output<typeof issuedLinkSchema>;
export type User = z.output<typeof userSchema>;
export type UserInput = z.output<typeof userInputSchema>;
export type UserChanges = z.output<typeof userChangesSchema>;
