import * as z from "zod";
import { callProvider, joinUrl, type Provider, requireSetting } from "../provider.ts";

export const twilio: Provider<{ to: string; message: string }> = {
  name: "twilio",
  setting: "QUIRE_TWILIO_AUTH_TOKEN",
  async send(env, token, { to, message }) {
    const account = requireSetting(env, "QUIRE_TWILIO_ACCOUNT_SID", 'the account id, which starts with "AC"');
    const sender = requireSetting(env, "QUIRE_TWILIO_FROM", "a Twilio phone number or a messaging service's id");
    const senderField = /^MG[0-9a-f]{32}$/i.test(sender) ? "MessagingServiceSid" : "From";
    const answer = await callProvider(env, {
      service: "Twilio",
      url: joinUrl(env.QUIRE_TWILIO_URL ?? "https://api.twilio.com", `/2010-04-01/Accounts/${account}/Messages.json`),
      headers: { Authorization: `Basic ${btoa(`${account}:${token}`)}` },
      body: new URLSearchParams({ To: to, [senderField]: sender, Body: message }),
      accepted: z.object({ sid: z.string() }),
    });
    return answer.sid;
  },
};
