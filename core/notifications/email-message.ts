import * as z from "zod";
import type { Env } from "../env.ts";
import { limits } from "../limits/index.ts";
import { type Attachment, attachmentSchema } from "./attachments.ts";
import { requireSetting } from "./provider.ts";

const { recipientsPerEmail, subjectLength, emailBodyLength, attachmentsPerEmail } = limits.notifications;

/** A line break in a header would start another header. */
function oneLine(text: string): string {
  return text.replace(/[\p{Cc}\u2028\u2029]+/gu, " ").trim();
}

/** `name@example.com` or `Name <name@example.com>`. The name is quoted, so a comma in it adds no recipient. */
const mailboxSchema = z
  .string()
  .trim()
  .max(limits.people.emailLength + limits.request.nameLength)
  .transform((mailbox, context) => {
    const [, name = "", address = mailbox] = mailbox.match(/^([^<>]*)<([^<>]*)>$/) ?? [];
    if (!z.regexes.html5Email.test(address)) {
      context.addIssue('must be one email address, like "name@example.com"; give several as a list');
    }
    const shown = oneLine(name.replace(/["\\]/g, ""));
    return shown ? `"${shown}" <${address}>` : address;
  });

const mailboxesSchema = z.preprocess(
  (given) => (typeof given === "string" ? [given] : given),
  z.array(mailboxSchema).max(recipientsPerEmail),
);

const bodySchema = z.string().max(emailBodyLength).nullish();

export const emailInputSchema = z
  .object({
    to: mailboxesSchema.refine((list) => list.length > 0, "must name someone"),
    cc: mailboxesSchema.optional(),
    bcc: mailboxesSchema.optional(),
    from: mailboxSchema.optional(),
    replyTo: mailboxSchema.optional(),
    subject: z.string().max(subjectLength).transform(oneLine).refine(Boolean, "must not be empty"),
    text: bodySchema,
    /** Another name for `text`. */
    body: bodySchema,
    html: bodySchema,
    attachments: z.array(attachmentSchema).max(attachmentsPerEmail).default([]),
  })
  .refine(({ text, body, html }) => text || body || html, { path: ["text"], message: "or html is required" })
  .refine(({ to, cc = [], bcc = [] }) => to.length + cc.length + bcc.length <= recipientsPerEmail, {
    path: ["to"],
    message: `with cc and bcc, passes the limit of ${recipientsPerEmail} recipients`,
  });

export interface Email {
  to: string[];
  cc?: string[];
  bcc?: string[];
  from?: string;
  replyTo?: string;
  subject: string;
  text?: string;
  html?: string;
  attachments: Attachment[];
}

export function senderOf(env: Env, email?: Email): string {
  return email?.from ?? requireSetting(env, "QUIRE_MAIL_FROM", 'the sender, such as "Desk <desk@example.com>"');
}
