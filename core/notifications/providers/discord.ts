import * as z from "zod";
import { botHeaders, discordApiUrl } from "../../discord/api.ts";
import { usesPlayground } from "../../env.ts";
import { invalid } from "../../errors.ts";
import { callProvider, type Provider } from "../provider.ts";

export interface DiscordMessage {
  channel?: string;
  message?: string;
  embeds?: unknown[];
  allowMentions: boolean;
}

const posted = z.object({ id: z.string() });

export const discordBot: Provider<DiscordMessage> = {
  name: "discord",
  setting: "DISCORD_BOT_TOKEN",
  takes: (env, message) => !usesPlayground(env) && (Boolean(message?.channel) || !env.QUIRE_DISCORD_WEBHOOK_URL),
  async send(env, token, message) {
    if (!/^\d{1,20}$/.test(message.channel ?? "")) {
      throw invalid({ field: "channel", message: "must be a Discord channel's id, which is all digits" });
    }
    const answer = await callProvider(env, {
      service: "Discord",
      url: discordApiUrl(env, `/channels/${message.channel}/messages`),
      headers: botHeaders(token),
      body: contentOf(message),
      accepted: posted,
    });
    return answer.id;
  },
};

/** A webhook posts to the channel that it was made for. */
export const discordWebhook: Provider<DiscordMessage> = {
  name: "discord-webhook",
  setting: "QUIRE_DISCORD_WEBHOOK_URL",
  async send(env, webhook, message) {
    // Without `wait`, Discord answers before it knows whether the message was saved.
    const url = `${webhook}${webhook.includes("?") ? "&" : "?"}wait=true`;
    return (await callProvider(env, { service: "Discord", url, body: contentOf(message), accepted: posted })).id;
  },
};

function contentOf({ message, embeds, allowMentions }: DiscordMessage): object {
  return { content: message, embeds, allowed_mentions: { parse: allowMentions ? ["users", "roles", "everyone"] : [] } };
}
