import { and, eq, getTableColumns, type SQL } from "drizzle-orm";
import * as z from "zod";
import { database } from "../db/client.ts";
import { emailTemplates } from "../db/schema/outbox.ts";
import { invalid, QuireError } from "../errors.ts";
import { limits } from "../limits/index.ts";
import type { Scope } from "../scope.ts";
import { didYouMean } from "../suggest.ts";

const { workspace: _, ...columns } = getTableColumns(emailTemplates);
const partSchema = z.string().max(limits.notifications.emailBodyLength).nullish();

/** Each part is Handlebars. A function fills it in when it sends the mail. */
export const templateInputSchema = z.object({
  name: z
    .string()
    .max(limits.request.slugLength)
    .regex(/^[A-Za-z0-9][\w.-]*$/, 'must be letters, digits, ".", "_" and "-", like "order-shipped"'),
  subject: z.string().min(1, "must not be empty").max(limits.notifications.subjectLength),
  text: partSchema,
  html: partSchema,
});

export const templateChangesSchema = templateInputSchema.omit({ name: true }).partial();
export const templateSchema = templateInputSchema.extend({ createdAt: z.string(), updatedAt: z.string() });
export type EmailTemplate = z.output<typeof templateSchema>;

function named(scope: Scope, name: string): SQL | undefined {
  return and(eq(emailTemplates.workspace, scope.workspace), eq(emailTemplates.name, name));
}

async function requireUsable(template: Pick<EmailTemplate, "subject" | "text" | "html">): Promise<void> {
  if (!template.text && !template.html) throw invalid({ field: "text", message: "or html is required" });
  const { requireValidSyntax } = await import("./template-syntax.ts");
  requireValidSyntax(template);
}

async function noSuchTemplate(scope: Scope, name: string): Promise<QuireError> {
  const names = (await listEmailTemplates(scope)).map((template) => template.name);
  const hint = didYouMean(name, names) || " Create it with POST /email-templates.";
  return new QuireError("NOT_FOUND", `There is no email template "${name}".${hint}`);
}

export function listEmailTemplates(scope: Scope): Promise<EmailTemplate[]> {
  const isOwn = eq(emailTemplates.workspace, scope.workspace);
  return database(scope.env).select(columns).from(emailTemplates).where(isOwn).orderBy(emailTemplates.name);
}

export async function getEmailTemplate(scope: Scope, name: string): Promise<EmailTemplate> {
  const template = await database(scope.env).select(columns).from(emailTemplates).where(named(scope, name)).get();
  if (!template) throw await noSuchTemplate(scope, name);
  return template;
}

export async function createEmailTemplate(
  scope: Scope,
  input: z.output<typeof templateInputSchema>,
): Promise<EmailTemplate> {
  await requireUsable(input);
  const now = new Date().toISOString();
  const [template] = await database(scope.env)
    .insert(emailTemplates)
    .values({ ...input, workspace: scope.workspace, createdAt: now, updatedAt: now })
    .onConflictDoNothing()
    .returning(columns);
  if (!template) throw new QuireError("CONFLICT", `There is already an email template "${input.name}".`);
  return template;
}

export async function updateEmailTemplate(
  scope: Scope,
  name: string,
  changes: z.output<typeof templateChangesSchema>,
): Promise<EmailTemplate> {
  await requireUsable({ ...(await getEmailTemplate(scope, name)), ...changes });
  const [template] = await database(scope.env)
    .update(emailTemplates)
    .set({ ...changes, updatedAt: new Date().toISOString() })
    .where(named(scope, name))
    .returning(columns);
  if (!template) throw await noSuchTemplate(scope, name);
  return template;
}

export async function deleteEmailTemplate(scope: Scope, name: string): Promise<void> {
  const { meta } = await database(scope.env).delete(emailTemplates).where(named(scope, name));
  if (meta.changes === 0) throw await noSuchTemplate(scope, name);
}
