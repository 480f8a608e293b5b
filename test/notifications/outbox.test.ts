import { describe, expect, test } from "vitest";
import { upload } from "../files/upload.ts";
import { useQuire } from "../support/quire.ts";

const quire = useQuire();
const MAIL = { to: "one@example.com", subject: "Hello", text: "Sample" };

describe("with no provider, locally", () => {
  test("each kind lands in the workspace's own outbox, newest first", async () => {
    const api = await quire.workspace();
    const receipt = await api.post("/notifications/email", { to: "one@example.com", subject: "Hi", body: "Sample" });
    await api.post("/notifications/sms", { to: "+1 (555) 555-0100", message: "By text" });
    await api.post("/notifications/slack", { channel: "#desk", message: "In Slack" });
    await api.post("/notifications/discord", { channel: "123", message: "In Discord" });

    expect(receipt.provider).toBe("outbox");
    expect((await api.get("/outbox")).data).toMatchObject([
      { kind: "discord", channel: "123", message: "In Discord" },
      { kind: "slack", channel: "#desk", message: "In Slack" },
      { kind: "sms", to: "+15555550100", message: "By text" },
      { kind: "email", id: receipt.id, to: ["one@example.com"], subject: "Hi", text: "Sample" },
    ]);
    expect((await api.get("/outbox?kind=sms")).meta.total).toBe(1);
    expect((await (await quire.workspace()).get("/outbox")).data).toEqual([]);
    await api.delete("/outbox");
    expect((await api.get("/outbox")).data).toEqual([]);
  });

  test("a dry run checks and keeps nothing", async () => {
    const api = await quire.workspace();
    expect((await api.post("/notifications/email?dryRun=true", MAIL)).provider).toBe("dry-run");
    expect((await api.get("/outbox")).data).toEqual([]);
  });

  test("the outbox drops what is old, and what is past its size", async () => {
    const api = await quire.workspace();
    const db = await quire.server.runtime.getD1Database("DB");
    const fill = `WITH RECURSIVE n(i) AS (SELECT 1000 UNION ALL SELECT i + 1 FROM n WHERE i < 1300)
      INSERT INTO outbox_messages SELECT '0000' || i, ?, 'sms', '{"v":1,"message":{}}', ? FROM n`;
    await db.prepare(fill).bind(api.slug, new Date().toISOString()).run();
    const { id } = await api.post("/notifications/email", MAIL);
    expect(await api.get("/outbox?pageSize=1")).toMatchObject({ data: [{ id }], meta: { total: 200 } });

    await db.prepare("UPDATE outbox_messages SET created_at = '2001' WHERE workspace = ?").bind(api.slug).run();
    await api.post("/notifications/email", MAIL);
    expect((await api.get("/outbox")).meta.total).toBe(1);
  });
});

describe("an email", () => {
  test("keeps users' text out of its headers", async () => {
    const api = await quire.workspace();
    const to = ['Sample, "One" <one@example.com>', "x@example.com,\r\nBcc: <two@example.com>"];
    await api.post("/notifications/email", { ...MAIL, to, subject: "Order 7\r\nBcc: three@example.com" });
    expect((await api.get("/outbox")).data[0]).toMatchObject({
      to: ['"Sample, One" <one@example.com>', '"x@example.com, Bcc:" <two@example.com>'],
      subject: "Order 7 Bcc: three@example.com",
    });
  });

  test("attaches text, base64 and stored files of its own workspace", async () => {
    const api = await quire.workspace();
    const file = await upload(api, { name: "stored.txt" }, "kept");
    const attachments = [
      { filename: "a.csv", content: "é" },
      { filename: "b.pdf", content: "AAEC", encoding: "base64" },
      { fileId: file.id },
    ];
    await api.post("/notifications/email", { ...MAIL, attachments });
    expect((await api.get("/outbox")).data[0].attachments).toMatchObject([
      { filename: "a.csv", size: 2, base64: "w6k=" },
      { filename: "b.pdf", contentType: "application/pdf", size: 3, base64: "AAEC" },
      { filename: "stored.txt", base64: btoa("kept") },
    ]);
    expect((await quire.api.send("POST", "/notifications/email", { ...MAIL, attachments })).status).toBe(404);
  });

  test("refuses attachments that together pass the limit", async () => {
    const { id: fileId } = await upload(quire.api, { name: "large.txt" }, "x".repeat(4 * 1024 * 1024));
    const answer = await quire.api.send("POST", "/notifications/email", {
      ...MAIL,
      attachments: [{ fileId }, { fileId }],
    });
    expect(answer).toMatchObject({ status: 413, body: { message: expect.stringContaining("7 MB") } });
  });
});

test.each([
  ["email", { ...MAIL, to: [] }, "to"],
  ["email", { ...MAIL, to: "one@example.com, two@example.com" }, "to[0]"],
  ["email", { ...MAIL, replyTo: "one@example.com\nBcc: two@example.com" }, "replyTo"],
  ["email", { ...MAIL, bcc: Array(50).fill("two@example.com") }, "to"],
  ["email", { ...MAIL, subject: "\n" }, "subject"],
  ["email", { ...MAIL, text: "" }, "text"],
  ["email", { ...MAIL, attachments: [{ content: "x" }] }, "attachments[0]"],
  ["email", { ...MAIL, attachments: [{ filename: "a", content: "!", encoding: "base64" }] }, "attachments[0].content"],
  ["sms", { to: "call me", message: "x" }, "to"],
  ["sms", { to: "+15555550100", message: "x".repeat(1601) }, "message"],
  ["slack", { channel: "#desk" }, "message"],
  ["discord", { channel: "1" }, "message"],
  ["discord", { channel: "1", message: "x".repeat(2001) }, "message"],
])("bad %s input %# is refused at its field", async (kind, body, field) => {
  const answer = await quire.api.send("POST", `/notifications/${kind}`, body);
  expect(answer).toMatchObject({ status: 400, body: { details: [{ field }] } });
});

test("email templates are kept by name, in their workspace", async () => {
  const api = await quire.workspace();
  const path = "/email-templates/parcel-sent";
  const made = await api.post("/email-templates", {
    name: "parcel-sent",
    subject: "Parcel {{number}}",
    html: "<p>Sent</p>",
  });
  expect((await api.send("POST", "/email-templates", made)).status).toBe(409);
  expect((await api.get("/email-templates")).data).toEqual([made]);
  expect(await api.patch(path, { ...made, text: "Sent" })).toMatchObject({ text: "Sent", html: "<p>Sent</p>" });
  expect((await api.send("PATCH", path, { text: null, html: null })).status).toBe(400);
  expect((await api.send("GET", "/email-templates/parcel-snet")).body.message).toContain('Did you mean "parcel-sent"?');
  expect((await quire.api.send("DELETE", path)).status).toBe(404);
  await api.delete(path);
  expect((await api.send("GET", path)).status).toBe(404);
});

test.each([
  [{ subject: "Parcel {{number" }, "subject", "Parse error on line 1"],
  [{ html: "{{#if late}}Late{{/each}}" }, "html", "if doesn't match each"],
])("an email template with %j is refused on save", async (mistake, field, cause) => {
  const api = await quire.workspace();
  const sound = { name: "parcel-sent", subject: "Parcel", text: "Sent" };
  const refusal = { status: 400, body: { details: [{ field, message: expect.stringContaining(cause) }] } };
  expect(await api.send("POST", "/email-templates", { ...sound, ...mistake })).toMatchObject(refusal);
  await api.post("/email-templates", sound);
  expect(await api.send("PATCH", "/email-templates/parcel-sent", mistake)).toMatchObject(refusal);
});
