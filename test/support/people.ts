import type { Page } from "playwright-core";
import type { Api } from "./quire.ts";

let made = 0;

/** A new user, and the API as they see it. */
export async function addUser(admin: Api, fields: Record<string, unknown> = {}) {
  const user = await admin.post("/users", { email: `sample-${++made}@example.com`, ...fields });
  const { token } = await admin.post(`/users/${user.id}/tokens`);
  return { ...user, token, api: admin.as(token) } as { id: string; email: string; token: string; api: Api };
}

/** Signs a tab in, without leaving the page that it is on. */
export async function signIn(tab: Page, admin: Api, user: { id: string }): Promise<void> {
  const { url } = await admin.post(`/users/${user.id}/sign-in-link`);
  const answer = await tab.context().request.post(url, { maxRedirects: 0 });
  if (answer.status() !== 303) throw new Error(`Signing in gave ${answer.status()}: ${await answer.text()}`);
}

/** The value of a `Cookie` header that is signed in as the user. */
export async function sessionCookie(admin: Api, user: { id: string }): Promise<string> {
  const { url } = await admin.post(`/users/${user.id}/sign-in-link`);
  const answer = await fetch(url, { method: "POST", redirect: "manual" });
  return answer.headers.getSetCookie()[0].split(";")[0];
}
