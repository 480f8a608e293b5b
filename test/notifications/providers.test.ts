import { beforeAll, describe, expect, test } from "vitest";
import { type MockCall, type MockReply, useMockService } from "../support/mock-service.ts";
import { useQuire } from "../support/quire.ts";

const ANSWERS: Record<string, () => Response> = {
  "/resend/emails": () => Response.json({ id: "resend-1" }),
  "/postmark/email": () => Response.json({ ErrorCode: 0, Message: "OK", MessageID: "postmark-1" }),
  "/twilio/2010-04-01/Accounts/AC1/Messages.json": () =>
    Response.json({ sid: "SM1", status: "queued" }, { status: 201 }),
  "/slack/chat.postMessage": () => Response.json({ ok: true, channel: "C1", ts: "1.2" }),
  "/slack-hook/hook-secret": () => new Response("ok"),
  "/discord/channels/123/messages": () => Response.json({ id: "901" }),
  "/discord-hook/hook-secret": () => Response.json({ id: "902" }),
};

const service = useMockService(({ path }: MockCall) => ANSWERS[path]?.() ?? new Response(null, { status: 404 }));
const BASE = { QUIRE_ADMIN_TOKEN: "sample-admin-token", QUIRE_SECRET_KEY: "sample-key" };
const quire = useQuire(() => ({
  asDeployed: true,
  settings: {
    ...BASE,
    QUIRE_MAIL_FROM: "Desk <desk@example.com>",
    QUIRE_RESEND_API_KEY: "re_sample",
    QUIRE_RESEND_URL: `${service.url}/resend/`,
    QUIRE_TWILIO_ACCOUNT_SID: "AC1",
    QUIRE_TWILIO_AUTH_TOKEN: "twilio-sample",
    QUIRE_TWILIO_FROM: "+15555550199",
    QUIRE_TWILIO_URL: `${service.url}/twilio`,
    QUIRE_SLACK_BOT_TOKEN: "xoxb-sample",
    QUIRE_SLACK_URL: `${service.url}/slack`,
    QUIRE_SLACK_WEBHOOK_URL: `${service.url}/slack-hook/hook-secret`,
    DISCORD_BOT_TOKEN: "bot-sample",
    DISCORD_API_URL: `${service.url}/discord`,
    QUIRE_DISCORD_WEBHOOK_URL: `${service.url}/discord-hook/hook-secret`,
  },
}));

const send = (kind: string, body: object) => quire.api.send("POST", `/notifications/${kind}`, body);
const SMS = { to: "+15555550100", message: "Fish & chips=ready" };
const MAIL = {
  to: ["one@example.com", "two@example.com"],
  bcc: "three@example.com",
  replyTo: "help@example.com",
  subject: "Report",
  text: "Plain",
  html: "<p>Rich</p>",
  attachments: [{ filename: "rows.csv", content: "a,b", contentType: "text/csv" }],
};

describe("what each service is sent", () => {
  test("Resend", async () => {
    expect((await send("email", MAIL)).body).toEqual({ id: "resend-1", provider: "resend" });
    expect(service.calls[0].headers.authorization).toBe("Bearer re_sample");
    expect(service.calls[0].body).toEqual({
      from: "Desk <desk@example.com>",
      to: ["one@example.com", "two@example.com"],
      bcc: ["three@example.com"],
      reply_to: "help@example.com",
      subject: "Report",
      text: "Plain",
      html: "<p>Rich</p>",
      attachments: [{ filename: "rows.csv", content: btoa("a,b"), content_type: "text/csv" }],
    });
  });

  test("Twilio", async () => {
    expect((await send("sms", SMS)).body).toEqual({ id: "SM1", provider: "twilio" });
    expect(service.calls[0].headers.authorization).toBe(`Basic ${btoa("AC1:twilio-sample")}`);
    expect(service.calls[0].body).toEqual({ To: SMS.to, From: "+15555550199", Body: SMS.message });
  });

  test("Slack, with nobody mentioned unless that is asked for", async () => {
    const message = "<!channel> & <@U1>";
    const blocks = [{ type: "section", text: { type: "mrkdwn", text: "<!here> <https://example.com|Open>" } }];
    expect((await send("slack", { channel: "#desk", message, blocks })).body).toEqual({ id: "1.2", provider: "slack" });
    expect((await send("slack", { message, allowMentions: true })).body.provider).toBe("slack-webhook");

    expect(service.calls[0].headers.authorization).toBe("Bearer xoxb-sample");
    expect(service.calls.map(({ body }) => body)).toEqual([
      {
        channel: "#desk",
        text: "&lt;!channel&gt; &amp; &lt;@U1&gt;",
        blocks: [
          { type: "section", text: { type: "mrkdwn", text: "&lt;!here> <https://example.com|Open>", verbatim: true } },
        ],
      },
      { text: message },
    ]);
  });

  test("Discord, likewise", async () => {
    expect((await send("discord", { channel: "123", message: "@everyone" })).body.id).toBe("901");
    expect((await send("discord", { embeds: [{ title: "Hi" }], allowMentions: true })).body.id).toBe("902");
    expect((await send("discord", { channel: "../guilds/1", message: "x" })).status).toBe(400);

    expect(service.calls[0].headers.authorization).toBe("Bot bot-sample");
    expect(service.calls[1].query).toEqual({ wait: "true" });
    expect(service.calls.map(({ body }) => body)).toEqual([
      { content: "@everyone", allowed_mentions: { parse: [] } },
      { embeds: [{ title: "Hi" }], allowed_mentions: { parse: ["users", "roles", "everyone"] } },
    ]);
  });
});

const json = (status: number, body: object, headers = {}) => Response.json(body, { status, headers });

test.each<[string, object, () => MockReply, number, string]>([
  [
    "email",
    MAIL,
    () => json(403, { name: "validation_error", message: "Unverified domain" }),
    502,
    "Unverified domain",
  ],
  ["email", MAIL, () => json(429, { message: "Slow down" }, { "Retry-After": "3" }), 429, "Slow down"],
  ["email", MAIL, () => new Response("<h1>Welcome</h1>"), 502, "Resend refused"],
  ["email", MAIL, () => Response.redirect(`${service.url}/elsewhere`, 307), 502, "HTTP 307"],
  ["sms", SMS, () => json(400, { code: 21211, message: "Invalid number" }), 502, "Invalid number"],
  [
    "slack",
    { channel: "#x", message: "x" },
    () => json(200, { ok: false, error: "channel_not_found" }),
    502,
    "channel_not_found",
  ],
  ["slack", { message: "x" }, () => new Response("no_service", { status: 404 }), 502, "no_service"],
  ["discord", { message: "x" }, () => new Response(null, { status: 500 }), 502, "HTTP 500"],
])("a refused %s (%#) gives the service's reason, and is not sent again", async (kind, body, reply, status, reason) => {
  service.instead = reply;
  const answer = await send(kind, body);
  expect(answer).toMatchObject({ status, body: { message: expect.stringContaining(reason) } });
  expect(answer.body.message).not.toContain("hook-secret");
  expect(service.calls).toHaveLength(1);
});

test("asking for a sign-in link does not wait for the mail provider", async () => {
  await quire.api.post("/users", { email: "known@example.com" });
  service.instead = () => "silence";
  const answer = await quire.api.as(null).send("POST", "/_/sign-in", { email: "known@example.com" });
  expect(answer.status).toBe(200);
  await expect.poll(() => service.calls[0]?.body.text, { timeout: 15_000 }).toContain(`${quire.url}/_/sign-in/link/`);
  expect(quire.logs.join("\n")).not.toMatch(/did not answer|sign-in\/link/);
});

describe("with Postmark and little else", () => {
  beforeAll(async () => {
    const postmark = { QUIRE_POSTMARK_TOKEN: "pm-sample", QUIRE_POSTMARK_URL: `${service.url}/postmark` };
    await quire.start({ settings: { ...BASE, ...postmark, QUIRE_NOTIFY_TIMEOUT_MS: "2000" } });
  });

  test("Postmark is sent its own shape", async () => {
    expect((await send("email", { ...MAIL, from: "own@example.com" })).body).toEqual({
      id: "postmark-1",
      provider: "postmark",
    });
    expect(service.calls[0].headers["x-postmark-server-token"]).toBe("pm-sample");
    expect(service.calls[0].body).toEqual({
      From: "own@example.com",
      To: "one@example.com, two@example.com",
      Bcc: "three@example.com",
      ReplyTo: "help@example.com",
      Subject: "Report",
      TextBody: "Plain",
      HtmlBody: "<p>Rich</p>",
      Attachments: [{ Name: "rows.csv", Content: btoa("a,b"), ContentType: "text/csv" }],
    });
  });

  test("silence ends at the timeout", async () => {
    service.instead = () => "silence";
    const answer = await send("email", { ...MAIL, from: "own@example.com" });
    expect(answer).toMatchObject({ status: 502, body: { message: expect.stringContaining("within 2000 ms") } });
  });

  test.each([
    ["email", MAIL, "QUIRE_MAIL_FROM"],
    ["sms", SMS, "QUIRE_TWILIO_AUTH_TOKEN"],
    ["slack", { message: "x" }, "QUIRE_SLACK_WEBHOOK_URL"],
    ["discord", { message: "x" }, "QUIRE_DISCORD_WEBHOOK_URL"],
  ])("%s fails by naming the setting that it lacks, and no outbox hides it", async (kind, body, setting) => {
    expect(await send(kind, body)).toMatchObject({ status: 503, body: { message: expect.stringContaining(setting) } });
    expect((await quire.api.get("/outbox")).data).toEqual([]);
  });

  test("signing in by email is not offered", async () => {
    const visitor = quire.api.as(null);
    expect((await visitor.send("GET", "/_/sign-in")).body).not.toContain('name="email"');
    const answer = await visitor.send("POST", "/_/sign-in", { email: "known@example.com" });
    expect(answer).toMatchObject({ status: 503, body: expect.stringContaining("QUIRE_MAIL_FROM") });
  });
});
