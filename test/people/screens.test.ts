import { expect, test } from "vitest";
import { accessibilityProblems, scrollsSideways, useBrowser } from "../support/browser.ts";
import { useMockService } from "../support/mock-service.ts";
import { addUser, signIn } from "../support/people.ts";
import { useQuire } from "../support/quire.ts";

// The providers are only offered here, never called.
const quire = useQuire({
  settings: { DISCORD_CLIENT_SECRET: "sample", QUIRE_OIDC_ISSUER: "http://127.0.0.1:1", QUIRE_OIDC_CLIENT_ID: "quire" },
});
const newTab = useBrowser();
const neighbour = useMockService(() => new Response("<p>Sample</p>", { headers: { "Content-Type": "text/html" } }));

test("someone signs in by mail and out again, by keyboard and without script", async () => {
  const { email } = await addUser(quire.api, { roles: ["admin"] });
  const tab = await newTab({ javaScriptEnabled: false });
  await tab.goto(`${quire.url}/_/sign-in?next=/workspace/main/api/v1/users`);
  await tab.getByLabel("Email address").fill(email);
  await tab.keyboard.press("Enter");
  await tab.getByRole("heading", { name: "Check your email" }).waitFor();

  const [mail] = (await quire.api.get("/outbox")).data;
  await tab.goto(mail.html.match(/href="([^"]+)"/)[1]);
  await tab.getByRole("button", { name: "Sign in" }).press("Enter");
  await tab.waitForURL("**/api/v1/users");
  expect(await tab.content()).toContain(email);

  await tab.goto(`${quire.url}/_/sign-out`);
  await tab.getByRole("button", { name: "Sign out" }).press("Enter");
  await tab.getByRole("heading", { name: "Sign in" }).waitFor();
  expect((await tab.goto(`${quire.api.base}/users`))!.status()).toBe(401);
});

test("a private file leads to its own workspace's sign-in, in its theme, and back", async () => {
  const api = await quire.workspace();
  await api.put("/pages/theme", { config: { primaryColor: "#006644" } });
  const { email } = await addUser(api, { roles: ["admin"] });
  const file = await api.post("/files?name=note.txt", "Sample note");
  const tab = await newTab();
  await tab.goto(file.url);
  expect(await tab.evaluate("getComputedStyle(document.querySelector('button')).backgroundColor")).toBe(
    "rgb(0, 102, 68)",
  );
  await tab.getByLabel("Email address").fill(email);
  await tab.keyboard.press("Enter");
  await tab.getByRole("heading", { name: "Check your email" }).waitFor();

  await tab.goto((await api.get("/outbox")).data[0].text.match(/http\S+/)[0]);
  await tab.getByRole("button", { name: "Sign in" }).click();
  await tab.getByText("Sample note").waitFor();
  expect(tab.url()).toBe(file.url);
});

test("a form on another port of the same host cannot write with the session", async () => {
  const user = await addUser(quire.api, { roles: ["admin"] });
  const tab = await newTab();
  await signIn(tab, quire.api, user);
  await tab.goto(neighbour.url);
  await tab.setContent(
    `<form method="post" action="${quire.api.base}/users/${user.id}/tokens"><button>Go</button></form>`,
  );
  const [answer] = await Promise.all([tab.waitForResponse("**/tokens"), tab.getByRole("button").click()]);
  expect(answer.status()).toBe(403);
});

test.each(["light", "dark"] as const)("every screen is accessible and fits a phone, in %s", async (colorScheme) => {
  const user = await addUser(quire.api, { email: `${colorScheme}${"a".repeat(58)}@example.com` });
  const { url } = await quire.api.post(`/users/${user.id}/sign-in-link`);
  const tab = await newTab({ colorScheme, viewport: { width: 360, height: 640 } });
  for (const address of ["/_/sign-in", "/_/sign-in/admin", "/_/sign-out", url, `${url}-spent`]) {
    await tab.goto(new URL(address, quire.url).href);
    expect([address, await accessibilityProblems(tab), await scrollsSideways(tab)]).toEqual([address, [], false]);
  }
});
