import type { Env } from "../env.ts";
import { limits } from "../limits/index.ts";
import type { Scope } from "../scope.ts";
import { validate } from "../validate.ts";
import { loadAttachments } from "./attachments.ts";
import { deliver, type Medium, providerFor, type Receipt, type SendOptions } from "./deliver.ts";
import { type Email, emailInputSchema } from "./email-message.ts";
import { postmark } from "./providers/postmark.ts";
import { resend } from "./providers/resend.ts";

const EMAIL: Medium<Email> = {
  kind: "email",
  providers: [resend, postmark],
  abridge: (email) => ({
    ...email,
    attachments: email.attachments.map(({ bytes, ...described }) => ({
      ...described,
      size: bytes.length,
      base64: bytes.length <= limits.notifications.outboxAttachmentBytes ? bytes.toBase64() : undefined,
    })),
  }),
};

export function hasMailProvider(env: Env): boolean {
  return providerFor(env, EMAIL) !== undefined;
}

export async function sendEmail(scope: Scope, input: unknown, options: SendOptions = {}): Promise<Receipt> {
  const { text, body, html, attachments, ...headers } = validate(emailInputSchema, input);
  const content = { text: text || body || undefined, html: html || undefined };
  return deliver(
    scope,
    EMAIL,
    { ...headers, ...content, attachments: await loadAttachments(scope, attachments) },
    options,
  );
}
