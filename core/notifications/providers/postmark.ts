import * as z from "zod";
import { type Email, senderOf } from "../email-message.ts";
import { callProvider, joinUrl, type Provider } from "../provider.ts";

export const postmark: Provider<Email> = {
  name: "postmark",
  setting: "QUIRE_POSTMARK_TOKEN",
  async send(env, token, email) {
    const answer = await callProvider(env, {
      service: "Postmark",
      url: joinUrl(env.QUIRE_POSTMARK_URL ?? "https://api.postmarkapp.com", "/email"),
      headers: { "X-Postmark-Server-Token": token },
      body: {
        From: senderOf(env, email),
        To: email.to.join(", "),
        Cc: email.cc?.join(", "),
        Bcc: email.bcc?.join(", "),
        ReplyTo: email.replyTo,
        Subject: email.subject,
        TextBody: email.text,
        HtmlBody: email.html,
        Attachments: email.attachments.map(({ filename, contentType, bytes }) => ({
          Name: filename,
          Content: bytes.toBase64(),
          ContentType: contentType,
        })),
      },
      accepted: z.object({ ErrorCode: z.literal(0), MessageID: z.string() }),
    });
    return answer.MessageID;
  },
};
