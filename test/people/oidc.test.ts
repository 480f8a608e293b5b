import { createServer } from "node:http";
import type { AddressInfo } from "node:net";
// @ts-expect-error The package ships no types.
import Provider from "oidc-provider";
import { afterAll, beforeAll, expect, test, vi } from "vitest";
import { useBrowser } from "../support/browser.ts";
import { type Api, useQuire } from "../support/quire.ts";
import { Client } from "./client.ts";

/** The provider's accounts, by login. */
const accounts: Record<string, object> = {};
const server = createServer();
let issuer = "";

beforeAll(async () => {
  await new Promise<void>((resolve) => server.listen(0, "127.0.0.1", resolve));
  issuer = `http://127.0.0.1:${(server.address() as AddressInfo).port}`;
});
afterAll(() => void server.close().closeAllConnections());

const quire = useQuire(() => ({
  settings: {
    QUIRE_OIDC_ISSUER: issuer,
    QUIRE_OIDC_CLIENT_ID: "quire",
    QUIRE_OIDC_CLIENT_SECRET: "sample secret+/",
    QUIRE_OIDC_NAME: "Sample SSO",
  },
}));
const newTab = useBrowser();

beforeAll(() => {
  // The library warns of each default that it falls back on.
  for (const level of ["warn", "info"] as const) vi.spyOn(console, level).mockImplementation(() => {});
  const provider = new Provider(issuer, {
    clients: [
      { client_id: "quire", client_secret: "sample secret+/", redirect_uris: [`${quire.url}/_/sign-in/oidc/callback`] },
    ],
    claims: { email: ["email", "email_verified"], profile: ["name"] },
    pkce: { required: () => true },
    findAccount: (_: unknown, sub: string) => ({ accountId: sub, claims: () => ({ sub, ...accounts[sub] }) }),
  });
  server.on("request", provider.callback());
});

/** Signs in at the provider, and returns the address that it sends the client back to. */
async function visitProvider(client: Client, api: Api, login: string, alter = (url: string) => url): Promise<string> {
  let url = alter((await client.send(`${quire.url}/_/sign-in/oidc?workspace=${api.slug}&next=/after`)).location!);
  const prompts = ["login", "consent"];
  while (url.startsWith(`${issuer}/`)) {
    const form = url.includes("/interaction/") ? { prompt: prompts.shift()!, login } : undefined;
    url = new URL((await client.send(url, form)).location!, url).href;
  }
  return url;
}

async function signIn(api: Api, login: string, claims: object) {
  accounts[login] = claims;
  const client = new Client();
  const answer = await client.send(await visitProvider(client, api, login));
  return { ...answer, standing: await client.standing(api) };
}

const verified = (email: string) => ({ email, email_verified: true });

test("a browser goes to the provider and comes back signed in, where it wanted to be", async () => {
  accounts.first = { ...verified("First@example.com"), name: "Sample User 1" };
  await quire.api.post("/users", { email: "first@example.com", roles: ["admin"] });
  const tab = await newTab({ javaScriptEnabled: false });
  await tab.goto(`${quire.url}/_/sign-in?next=/workspace/main/api/v1/users`);
  await tab.getByRole("link", { name: "Continue with Sample SSO" }).click();
  await tab.locator("[name=login]").fill("first");
  await tab.locator("[name=password]").fill("any");
  await tab.getByRole("button", { name: "Sign-in" }).click();
  await tab.getByRole("button", { name: "Continue" }).click();
  await tab.waitForURL("**/api/v1/users");
  expect(JSON.parse((await tab.locator("pre").textContent())!).data).toMatchObject([
    { name: "Sample User 1", oidcSubject: `${issuer}#first` },
  ]);
});

test.each([
  ["has no user", verified("other@example.com")],
  ["has not verified its address", { email: "known@example.com", email_verified: false }],
  ["does not say whether it has", { email: "known@example.com" }],
  ["has no address", {}],
])("an account that %s stays out", async (_, claims) => {
  const api = await quire.workspace();
  await api.post("/users", { email: "known@example.com" });
  expect(await signIn(api, "outsider", claims)).toMatchObject({ status: 403, standing: "visitor" });
  expect((await api.get("/users")).data).toMatchObject([{ oidcSubject: null }]);
});

test("open sign-up makes the user", async () => {
  const api = await quire.workspace();
  await api.put("/sign-up-policy", { open: true, domains: ["example.com"], roles: ["admin"] });
  expect(await signIn(api, "new", verified("new@example.com"))).toMatchObject({
    location: "/after",
    standing: "admin",
  });
});

test("the user stays with the account when its address moves to another", async () => {
  const api = await quire.workspace();
  await api.post("/users", { email: "desk@example.com" });
  expect((await signIn(api, "holder", verified("desk@example.com"))).standing).toBe("user");
  expect((await signIn(api, "holder", verified("renamed@example.com"))).standing).toBe("user");
  expect(await signIn(api, "successor", verified("desk@example.com"))).toMatchObject({
    status: 409,
    standing: "visitor",
  });

  await api.patch("/users/desk@example.com", { oidcSubject: null });
  expect((await signIn(api, "successor", verified("desk@example.com"))).standing).toBe("user");
});

test("a callback works only in the browser that began it, with its state, once", async () => {
  const api = await quire.workspace();
  await api.post("/users", { email: "once@example.com" });
  accounts.once = verified("once@example.com");
  const [client, replayer] = [new Client(), new Client()];
  const callback = await visitProvider(client, api, "once");
  expect((await replayer.send(callback)).status).toBe(410);
  expect((await client.send(callback.replace("state=", "state=x"))).status).toBe(410);

  for (const [name, value] of client.cookies) replayer.cookies.set(name, value);
  expect((await client.send(callback)).status).toBe(303);
  expect((await replayer.send(callback)).status).toBe(410);
  expect(await replayer.standing(api)).toBe("visitor");
});

test("an ID token with another nonce is refused", async () => {
  await quire.api.post("/users", { email: "nonce@example.com" });
  accounts.nonce = verified("nonce@example.com");
  const client = new Client();
  const callback = await visitProvider(client, quire.api, "nonce", (url) => url.replace("nonce=", "nonce=x"));
  expect((await client.send(callback)).status).toBe(502);
  expect(await client.standing(quire.api)).toBe("visitor");
});
