import * as z from "zod";
import { type Email, senderOf } from "../email-message.ts";
import { callProvider, joinUrl, type Provider } from "../provider.ts";

export const resend: Provider<Email> = {
  name: "resend",
  setting: "QUIRE_RESEND_API_KEY",
  async send(env, key, email) {
    const { to, cc, bcc, subject, text, html } = email;
    const attachments = email.attachments.map(({ filename, contentType, bytes }) => ({
      filename,
      content: bytes.toBase64(),
      content_type: contentType,
    }));
    const answer = await callProvider(env, {
      service: "Resend",
      url: joinUrl(env.QUIRE_RESEND_URL ?? "https://api.resend.com", "/emails"),
      headers: { Authorization: `Bearer ${key}` },
      body: { from: senderOf(env, email), to, cc, bcc, reply_to: email.replyTo, subject, text, html, attachments },
      accepted: z.object({ id: z.string() }),
    });
    return answer.id;
  },
};
