import * as z from "zod";
import { invalid } from "../../errors.ts";
import { callProvider, joinUrl, type Provider } from "../provider.ts";

export interface SlackMessage {
  channel?: string;
  message: string;
  blocks?: unknown[];
  allowMentions: boolean;
}

export const slackBot: Provider<SlackMessage> = {
  name: "slack",
  setting: "QUIRE_SLACK_BOT_TOKEN",
  takes: (env, message) => Boolean(message?.channel) || !env.QUIRE_SLACK_WEBHOOK_URL,
  async send(env, token, message) {
    if (!message.channel) throw invalid({ field: "channel", message: 'is required, like "#sales"' });
    const answer = await callProvider(env, {
      service: "Slack",
      url: joinUrl(env.QUIRE_SLACK_URL ?? "https://slack.com/api", "/chat.postMessage"),
      headers: { Authorization: `Bearer ${token}` },
      body: { channel: message.channel, ...contentOf(message) },
      // Slack refuses with HTTP 200 and `ok: false`.
      accepted: z.object({ ok: z.literal(true), ts: z.string().optional() }),
    });
    return answer.ts;
  },
};

/** A webhook posts to the channel that it was made for. */
export const slackWebhook: Provider<SlackMessage> = {
  name: "slack-webhook",
  setting: "QUIRE_SLACK_WEBHOOK_URL",
  async send(env, url, message) {
    await callProvider(env, { service: "Slack", url, body: contentOf(message), accepted: z.literal("ok") });
    return undefined;
  },
};

function contentOf({ message, blocks, allowMentions }: SlackMessage): object {
  if (allowMentions) return { text: message, blocks };
  const text = message.replaceAll("&", "&amp;").replaceAll("<", "&lt;").replaceAll(">", "&gt;");
  return { text, blocks: blocks && withoutMentions(blocks) };
}

// Blocks keep their links. Unless it is `verbatim`, Slack finds mentions in a block's bare "@here" too.
function withoutMentions(value: unknown): unknown {
  if (Array.isArray(value)) return value.map(withoutMentions);
  if (typeof value !== "object" || value === null) return value;
  if ("type" in value && value.type === "mrkdwn" && "text" in value) {
    return { ...value, text: String(value.text).replace(/<(?=[!@])/g, "&lt;"), verbatim: true };
  }
  return Object.fromEntries(Object.entries(value).map(([key, child]) => [key, withoutMentions(child)]));
}
