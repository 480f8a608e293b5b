import type { Api } from "../support/quire.ts";

let clients = 0;

/** A plain HTTP client with a cookie jar and, so that rates count it alone, a network address of its own. */
export class Client {
  readonly cookies = new Map<string, string>();
  readonly #address = `2001:db8:${++clients}::1`;

  /** A body makes it a POST. */
  async send(url: string, form?: Record<string, string>, headers: Record<string, string> = {}) {
    const response = await fetch(url, {
      method: form ? "POST" : "GET",
      body: form && new URLSearchParams(form),
      redirect: "manual",
      headers: {
        Cookie: [...this.cookies].map((cookie) => cookie.join("=")).join("; "),
        "CF-Connecting-IP": this.#address,
        ...headers,
      },
    });
    for (const cookie of response.headers.getSetCookie()) {
      const [, name, value] = cookie.match(/^([^=]+)=([^;]*)/)!;
      if (value) this.cookies.set(name, value);
      else this.cookies.delete(name);
    }
    const location = response.headers.get("Location");
    return { status: response.status, headers: response.headers, location, text: await response.text() };
  }

  /** Opens a page and submits its form. */
  async submit(url: string, fields: Record<string, string> = {}) {
    const { text, status } = await this.send(url);
    const action = text.match(/<form[^>]* action="([^"]+)"/)?.[1];
    if (!action) throw new Error(`${url} gave ${status} and no form: ${text}`);
    return this.send(new URL(action.replaceAll("&amp;", "&"), url).href, fields);
  }

  async signIn(admin: Api, user: { id: string }) {
    await this.submit((await admin.post(`/users/${user.id}/sign-in-link`)).url);
    return this;
  }

  /** What a workspace takes this client for. */
  async standing(workspace: Api) {
    const { status } = await this.send(`${workspace.base}/users`);
    return { 200: "admin", 403: "user", 401: "visitor" }[status] ?? status;
  }
}
