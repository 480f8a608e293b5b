import * as z from "zod";
import {
  discordInputSchema,
  emailInputSchema,
  sendDiscord,
  sendEmail,
  sendSlack,
  sendSms,
  slackInputSchema,
  smsInputSchema,
} from "../../../core/notifications/index.ts";
import { clearOutbox, listOutbox, outboxMessageSchema, outboxQuerySchema } from "../../../core/notifications/outbox.ts";
import {
  createEmailTemplate,
  deleteEmailTemplate,
  getEmailTemplate,
  listEmailTemplates,
  templateChangesSchema,
  templateInputSchema,
  templateSchema,
  updateEmailTemplate,
} from "../../../core/notifications/templates.ts";
import { pagedSchema, pageOf, pagingSchema } from "../../../core/paging.ts";
import { type ApiRoute, route } from "../../http/api-route.ts";

const SENDERS = [
  { kind: "email", summary: "Send an email", body: emailInputSchema, send: sendEmail },
  { kind: "sms", summary: "Send a text message", body: smsInputSchema, send: sendSms },
  { kind: "slack", summary: "Post a message to Slack", body: slackInputSchema, send: sendSlack },
  { kind: "discord", summary: "Post a message to Discord", body: discordInputSchema, send: sendDiscord },
];

const sendingRoutes = SENDERS.map(({ kind, summary, body, send }) =>
  route<string, unknown, { dryRun?: boolean }>({
    method: "POST",
    path: `/notifications/${kind}`,
    summary,
    body,
    query: z.object({ dryRun: z.stringbool().optional() }),
    answer: z.object({ id: z.string(), provider: z.string() }),
    handle: (call) => send(call.scope, call.body, call.query),
  }),
);

export const notificationRoutes: ApiRoute[] = [
  ...sendingRoutes,
  route({
    method: "GET",
    path: "/outbox",
    summary: "List what was kept locally for want of a provider, newest first",
    query: outboxQuerySchema,
    answer: pagedSchema(outboxMessageSchema),
    handle: ({ scope, query }) => listOutbox(scope, query),
  }),
  route({ method: "DELETE", path: "/outbox", summary: "Empty the outbox", handle: ({ scope }) => clearOutbox(scope) }),
  route({
    method: "POST",
    path: "/email-templates",
    summary: "Create an email template",
    body: templateInputSchema,
    answer: templateSchema,
    status: 201,
    handle: ({ scope, body }) => createEmailTemplate(scope, body),
  }),
  route({
    method: "GET",
    path: "/email-templates",
    summary: "List the email templates",
    query: pagingSchema,
    answer: pagedSchema(templateSchema),
    handle: async ({ scope, query }) => pageOf(await listEmailTemplates(scope), query),
  }),
  route({
    method: "GET",
    path: "/email-templates/:name",
    summary: "Get an email template",
    answer: templateSchema,
    handle: ({ scope, params }) => getEmailTemplate(scope, params.name),
  }),
  route({
    method: "PATCH",
    path: "/email-templates/:name",
    summary: "Change an email template",
    body: templateChangesSchema,
    answer: templateSchema,
    handle: ({ scope, params, body }) => updateEmailTemplate(scope, params.name, body),
  }),
  route({
    method: "DELETE",
    path: "/email-templates/:name",
    summary: "Delete an email template",
    handle: ({ scope, params }) => deleteEmailTemplate(scope, params.name),
  }),
];
