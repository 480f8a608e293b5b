import { createHmac } from "node:crypto";
import { describe, expect, test } from "vitest";
import { addUser } from "../support/people.ts";
import { useQuire } from "../support/quire.ts";
import { addTrigger, define, finishedRuns, handler, runsOf } from "./support.ts";

const quire = useQuire();
const JSON_TYPE = { "Content-Type": "application/json" };
let paths = 0;

async function listener(type: string, body: string, metadata = {}, fields = {}) {
  const fn = await define(quire.api, handler(body), fields);
  const trigger = await addTrigger(quire.api, fn, type, { path: `depot/door-${++paths}`, ...metadata });
  return { fn, trigger, path: trigger.url.slice(quire.api.base.length), stranger: quire.api.as(null) };
}

describe("an HTTP trigger", () => {
  test("answers 202, and its run gets the request", async () => {
    const { fn, path, stranger } = await listener("http-trigger", "return [event.http, executionParams]");
    const answer = await stranger.send("POST", `${path}?lane=2`, '{ "kg": 2 }', {
      ...JSON_TYPE,
      "X-From": "van",
      Cookie: "a=b",
    });
    expect([answer.status, answer.body]).toEqual([202, { status: "queued" }]);
    const [{ result, executionId }] = await finishedRuns(quire.api, fn, 1);
    expect(answer.headers.get("Quire-Execution-Id")).toBe(executionId);
    expect(result).toMatchObject([
      {
        method: "POST",
        path: path.replace("/http-trigger", ""),
        query: { lane: "2" },
        body: { kg: 2 },
        rawBody: '{ "kg": 2 }',
      },
      { payload: { kg: 2 }, headers: { "x-from": "van" } },
    ]);
    expect(result[0].headers.cookie).toBeUndefined();
    expect((await stranger.send("POST", path.replace("http-trigger", "webhook"), "text")).status).toBe(202);
  });

  test("refuses what it cannot take, and leaves no run", async () => {
    const { fn, trigger, path, stranger } = await listener("http-trigger", "");
    expect((await stranger.send("POST", `${path}-absent`)).status).toBe(404);
    expect((await stranger.send("GET", path)).status).toBe(405);
    expect((await stranger.send("POST", path, "{", JSON_TYPE)).status).toBe(400);
    expect((await quire.api.send("POST", "/function-triggers", { ...trigger, name: "same path" })).status).toBe(409);
    await quire.api.post(`/function-triggers/${trigger.id}/pause`);
    expect((await stranger.send("POST", path)).status).toBe(409);
    expect(await runsOf(quire.api, fn)).toEqual([]);
  });

  const secret = "sample-signing-secret";
  const body = '{"kg":  2}';
  const mac = (text: string, encoding: "hex" | "base64" = "hex") =>
    createHmac("sha256", secret).update(text).digest(encoding);
  const stripe = (time: number) => ({ "Stripe-Signature": `t=${time},v1=00,v1=${mac(`${time}.${body}`)}` });
  const stamped = (time: number) => ({ "X-Time": String(time), "X-Signature": mac(`${time}.${body}`) });

  test.each<[object, (time: number) => Record<string, string>, boolean]>([
    [{}, () => ({ "X-Signature": mac(body, "base64") }), false],
    [{ scheme: "github" }, () => ({ "X-Hub-Signature-256": `sha256=${mac(body)}` }), false],
    [{ scheme: "stripe" }, stripe, true],
    [{ timestampHeader: "X-Time" }, stamped, true],
  ])("checks the signature %j on the raw body", async (settings, sign, isTimed) => {
    const { fn, trigger, path, stranger } = await listener("http-trigger", "", { signature: { secret, ...settings } });
    expect(trigger.triggerMetadata.signature.secret).toBe("********");
    const status = async (text: string, headers: object) =>
      (await stranger.send("POST", path, text, { ...JSON_TYPE, ...headers })).status;
    const now = Math.floor(Date.now() / 1000);

    expect([await status(body, {}), await status('{"kg":2}', sign(now))]).toEqual([401, 401]);
    expect(await runsOf(quire.api, fn)).toEqual([]);
    expect(await status(body, sign(now))).toBe(202);
    const [replayed, stale] = [await status(body, sign(now)), await status(body, sign(now - 3600))];
    expect([replayed, stale]).toEqual(isTimed ? [409, 401] : [202, 202]);
  });
});

describe("an endpoint", () => {
  const accessPolicy = { accessMode: "public" };

  test("is for admins until it says otherwise, and never sees Quire's token", async () => {
    const body = "return [event.http.user.id, event.http.headers.authorization ?? 'withheld']";
    const clerk = await addUser(quire.api, { roles: ["clerk"] });
    const closed = await listener("endpoint", body);
    expect((await closed.stranger.send("GET", closed.path)).status).toBe(401);
    expect((await clerk.api.send("GET", closed.path)).status).toBe(403);
    const gated = await listener("endpoint", body, {
      accessPolicy: { accessMode: "role-gated", requiredRoles: ["clerk"] },
    });
    expect(await clerk.api.get(gated.path)).toEqual([clerk.id, "withheld"]);
  });

  test("a public one sees another service's token, and not a user's", async () => {
    const { path } = await listener("endpoint", "return [event.http.headers.authorization]", { accessPolicy });
    expect(await (await addUser(quire.api, {})).api.get(path)).toEqual([null]);
    expect(await quire.api.as("elsewhere").get(path)).toEqual(["Bearer elsewhere"]);
  });

  test.each([
    ["return { kg: Number(event.http.query.kg) }", 200, { kg: 2 }],
    ["return { success: false, error: 'too heavy' }", 422, { success: false, error: "too heavy" }],
    ["return { statusCode: 201, body: 'made' }", 201, "made"],
    ["throw new Error('inner detail')", 502, { message: expect.not.stringContaining("inner detail") }],
  ])("answers for: %s", async (code, status, body) => {
    const { path, stranger } = await listener("endpoint", code, { accessPolicy });
    expect(await stranger.send("GET", `${path}?kg=2`)).toMatchObject({ status, body });
  });

  test("cannot set cookies or run script on Quire's origin", async () => {
    const code = `return { statusCode: 200, body: "<p>", headers: { "Content-Type": "text/html", "Set-Cookie": "a=b", "Content-Security-Policy": "" } }`;
    const { path, stranger } = await listener("endpoint", code, { accessPolicy });
    const { headers } = await stranger.send("GET", path);
    expect(["Content-Type", "Set-Cookie", "Content-Security-Policy"].map((name) => headers.get(name))).toEqual([
      "text/html",
      null,
      "sandbox",
    ]);
  });
});
