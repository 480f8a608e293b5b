import { Request } from "miniflare";
import { expect, test } from "vitest";
import { devService } from "../../cli/dev/runtime.ts";
import { type MockCall, type MockReply, useMockService } from "../support/mock-service.ts";
import { useQuire } from "../support/quire.ts";
import { define, handler, resultOf, runBody } from "./support.ts";

// Every request here goes to one of these three loopback servers. The last is not on the allow-list.

function answer({ path, query }: MockCall): MockReply {
  if (path === "/move")
    return new Response(null, { status: Number(query.status ?? 302), headers: { Location: query.to ?? "/move" } });
  if (path === "/busy") return Response.json({ wait: 3 }, { status: 429 });
  if (path === "/text") return new Response("plain");
  if (path === "/list") return Response.json([1, 2]);
  if (path === "/empty") return new Response(null, { status: 204 });
  return path === "/silent" ? "silence" : Response.json({ tracking: "T1" }, { status: 201 });
}

const [carrier, partner, unlisted] = [useMockService(answer), useMockService(answer), useMockService(answer)];
const quire = useQuire(() => ({
  settings: { QUIRE_OUTBOUND_ALLOW: [carrier, partner].map(({ url }) => new URL(url).host).join(", ") },
}));

const withUrl = (body: string) => `const url = "${carrier.url}"; ${body}`;

test.each([
  `http.post(url, { body: { kg: 2 }, headers })`,
  `context.apis.http.put(url, { kg: 2 }, { headers })`,
  `api.httpPost(url, { kg: 2 }, { headers })`,
  `api.httpPost(url, { data: { kg: 2 }, headers })`,
  `api.httpPatch(url, { data: '{"kg":2}', headers: { ...headers, "Content-Type": "application/json" } })`,
])("%s sends its body, and its answer can be read three ways", async (call) => {
  const body = `const headers = { "X-Key": "k" }; const answer = await ${call};
    return [answer.tracking, answer.data.tracking, answer.body.tracking, answer.status, answer.headers["content-type"]]`;
  expect(await resultOf(quire.api, withUrl(body))).toEqual(["T1", "T1", "T1", 201, "application/json"]);
  expect(carrier.calls).toMatchObject([{ headers: { "x-key": "k" } }]);
  expect(carrier.calls[0]!.body).toEqual({ kg: 2 });
});

test("a payload that looks a little like options is still a payload, and forms and queries are encoded", async () => {
  const body = `await api.httpPost(url, { body: "A comment" });
    await api.httpPost(url, { query: "{ parcels }" });
    await http.post(url, { body: { a: "b c" }, params: { n: 1 }, headers: { "Content-Type": "application/x-www-form-urlencoded" } })`;
  await resultOf(quire.api, withUrl(body));
  expect(carrier.calls).toMatchObject([
    { body: { body: "A comment" } },
    { body: { query: "{ parcels }" } },
    { body: { a: "b c" }, query: { n: "1" } },
  ]);
});

test("an answer is returned without its other names", async () => {
  const body = `const paths = ["/", "/text", "/list", "/empty"];
    return [await Promise.all(paths.map((path) => api.httpGet(url + path))), await http.get(url)]`;
  const [bodies, response] = await resultOf(quire.api, withUrl(body));
  expect(bodies).toEqual([{ tracking: "T1" }, "plain", [1, 2], ""]);
  expect(Object.keys(response)).toEqual(["status", "statusText", "headers", "body"]);
});

test("a bad status and a timeout are thrown", async () => {
  const body = `return [await http.get(url + "/busy").catch((error) => [error.status, error.response.body]),
    await http.get(url + "/silent", { timeout: 50 }).catch((error) => error.message),
    await fetch(url + "/silent", { signal: AbortSignal.timeout(50) }).catch((error) => error.name)]`;
  expect(await resultOf(quire.api, withUrl(body))).toEqual([
    [429, { wait: 3 }],
    expect.stringContaining("after 50 ms"),
    "TimeoutError",
  ]);
});

test("fetch works as on the web", async () => {
  const body = `const moved = await fetch(url + "/move?to=/text");
    const sent = await fetch(new Request(url, { method: "POST", body: new URLSearchParams({ a: "1" }) }));
    const manual = await fetch(url + "/move", { redirect: "manual" });
    return [await moved.text(), moved.redirected, await sent.json(), manual.status, (await fetch(url + "/empty")).status]`;
  expect(await resultOf(quire.api, withUrl(body))).toEqual(["plain", true, { tracking: "T1" }, 302, 204]);
  expect(carrier.calls[2]).toMatchObject({ method: "POST", body: { a: "1" } });
});

test("a private address that is not listed is refused, also after a redirect", async () => {
  const body = `const calls = [fetch(event.data), http.get(event.data), api.httpGet(url + "/move?to=" + event.data)];
    return Promise.all(calls.map((call) => call.catch((error) => error.message)))`;
  const advice = `add ${new URL(unlisted.url).host} to QUIRE_OUTBOUND_ALLOW`;
  expect(await resultOf(quire.api, withUrl(body), unlisted.url)).toEqual(
    Array(3).fill(expect.stringContaining(advice)),
  );
  expect(unlisted.calls).toEqual([]);
});

test("the dev server tells the gateway what a name resolves to", async () => {
  const answer = await devService(null, () => false)(new Request("http://dev/resolve?name=localhost"));
  expect(await answer.json()).toContain("127.0.0.1");
});

test("credentials do not follow a redirect to another origin, and redirects end", async () => {
  const body = `const options = { headers: { Authorization: "Bearer k", "X-Key": "k" } };
    for (const status of [307, 303]) await http.post(url + "/move?status=" + status + "&to=" + event.data, { kg: 2 }, options);
    await http.get(url + "/move")`;
  expect((await runBody(quire.api, withUrl(body), partner.url)).error).toContain("10 redirects");
  expect(partner.calls).toMatchObject([{ method: "POST", body: { kg: 2 } }, { method: "GET" }]);
  expect(JSON.stringify(partner.calls)).not.toMatch(/authorization|x-key/);
});

test("a dry run sends nothing", async () => {
  const fn = await define(quire.api, handler(withUrl(`await fetch(url); await api.httpPost(url, {})`)));
  const run = await quire.api.post(`/functions/${fn.id}/test`);
  expect(run).toMatchObject({
    status: "completed",
    effects: [{ details: { method: "GET" } }, { details: { method: "POST" } }],
  });
  expect(carrier.calls).toEqual([]);
});
