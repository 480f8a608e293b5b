import * as z from "zod";
import { limits } from "../limits/index.ts";
import type { Scope } from "../scope.ts";
import { nameSchema } from "../slug.ts";
import { validate } from "../validate.ts";
import { deliver, type Receipt, type SendOptions } from "./deliver.ts";
import { discordBot, discordWebhook } from "./providers/discord.ts";
import { slackBot, slackWebhook } from "./providers/slack.ts";

const { slackLength, discordLength, chatLayoutLength } = limits.notifications;

/** Slack's blocks or Discord's embeds, which the service checks. */
const layoutSchema = z
  .array(z.looseObject({}))
  .refine(
    (parts) => JSON.stringify(parts).length <= chatLayoutLength,
    `passes the limit of ${chatLayoutLength} characters`,
  );

const chatSchema = z.object({ channel: nameSchema.optional(), allowMentions: z.boolean().default(false) });

export const slackInputSchema = chatSchema.extend({
  message: z.string().min(1, "must not be empty").max(slackLength),
  blocks: layoutSchema.optional(),
});

export const discordInputSchema = chatSchema
  .extend({ message: z.string().max(discordLength).optional(), embeds: layoutSchema.optional() })
  .refine(({ message, embeds }) => message || embeds?.length, { path: ["message"], message: "or embeds is required" });

export async function sendSlack(scope: Scope, input: unknown, options: SendOptions = {}): Promise<Receipt> {
  const message = validate(slackInputSchema, input);
  return deliver(scope, { kind: "slack", providers: [slackBot, slackWebhook] }, message, options);
}

export async function sendDiscord(scope: Scope, input: unknown, options: SendOptions = {}): Promise<Receipt> {
  const message = validate(discordInputSchema, input);
  return deliver(scope, { kind: "discord", providers: [discordBot, discordWebhook] }, message, options);
}
