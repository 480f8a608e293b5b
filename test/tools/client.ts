import { join } from "node:path";
import { fromHtml } from "hast-util-from-html";
import { expect } from "vitest";
import type { TestQuire } from "../support/quire.ts";

/** The app that most of these tests run. It is type-checked, as an app's code would be. */
export const SAMPLE_APP = join(import.meta.dirname, "app");

type Answers = Record<string, string | string[] | File | File[]>;

function elementsIn(node: any): any[] {
  return (node.children ?? []).flatMap((child: any) => (child.type === "element" ? [child, ...elementsIn(child)] : []));
}

function textIn(node: any): string {
  const text = node.type === "text" ? node.value : (node.children ?? []).map(textIn).join(" ");
  return text.replace(/\s+/g, " ").trim();
}

/** A screen as a client with no script sees it. */
export class Screen {
  readonly #client: Client;
  readonly #elements: any[];
  readonly url: string;
  readonly status: number;
  readonly html: string;
  readonly text: string;

  constructor(client: Client, response: Response, html: string) {
    const all = elementsIn(fromHtml(html));
    const main = all.find(({ tagName }) => tagName === "main") ?? all[0];
    this.#client = client;
    this.#elements = elementsIn(main);
    this.url = response.url;
    this.status = response.status;
    this.html = html;
    this.text = textIn(main);
  }

  all(tag: string) {
    return this.#elements.filter(({ tagName }) => tagName === tag);
  }

  get rows(): string[][] {
    const cellsOf = (row: any) => row.children.filter(({ tagName }: any) => tagName === "td" || tagName === "th");
    return this.all("tbody").flatMap((body) => body.children.map((row: any) => cellsOf(row).map(textIn)));
  }

  href(label: string): string | undefined {
    return this.all("a").find((link) => textIn(link) === label)?.properties.href;
  }

  /** The name of the input that has this label. */
  nameOf(label: string): string {
    const caption = [...this.all("label"), ...this.all("legend")].find((element) => textIn(element).startsWith(label));
    if (!caption) throw new Error(`There is no field "${label}" in: ${this.text}`);
    const target = this.#elements.find(
      ({ properties }) => properties.id && properties.id === caption.properties.htmlFor?.[0],
    );
    const holder = this.#elements.find(({ children }) => children.includes(caption));
    const controls = [target, ...elementsIn(holder)].map((element) => element?.properties.name);
    return controls.find((name) => name && !name.startsWith("_"));
  }

  /** Posts the form that has this button, with these answers by label. Nothing else is filled in. */
  submit(answers: Answers = {}, button = "Continue", more: Record<string, string> = {}): Promise<Screen> {
    const isButton = (element: any) => element.tagName === "button" && textIn(element) === button;
    const pressed = this.#elements.findLast(isButton);
    const owns = (form: any) => form.properties.id === pressed?.properties.form || elementsIn(form).includes(pressed);
    const form = pressed && this.all("form").find(owns);
    if (!form) throw new Error(`There is no button "${button}" in: ${this.text}`);
    const body = new FormData();
    const hidden = elementsIn(form).filter(({ properties }) => properties.type === "hidden");
    for (const { properties } of [...hidden, pressed]) {
      if (properties.name) body.append(properties.name, properties.value ?? "");
    }
    for (const [label, given] of Object.entries(answers))
      for (const value of [given].flat()) body.append(this.nameOf(label), value);
    for (const [name, value] of Object.entries(more)) body.set(name, value);
    return this.#client.send(new URL(form.properties.action ?? "", this.url).href, { method: "POST", body });
  }

  reload(query: Record<string, string> = {}): Promise<Screen> {
    return this.#client.send(`${this.url.split("?")[0]}?${new URLSearchParams(query)}`);
  }

  /** Loads it again until it has this text. */
  async until(text: string): Promise<Screen> {
    await expect.poll(async () => (await this.reload()).text, { timeout: 30_000 }).toContain(text);
    return this.reload();
  }

  get runId(): string {
    return this.url.match(/~runs\/([\w-]+)/)![1]!;
  }
}

/** Goes through tools with a bearer token, by reading and posting their forms. */
export class Client {
  readonly #quire: TestQuire;
  readonly token: string;
  readonly user: any;

  constructor(quire: TestQuire, token = quire.server.adminToken, user?: any) {
    this.#quire = quire;
    this.token = token;
    this.user = user;
  }

  fetch(route: string, init: RequestInit = {}): Promise<Response> {
    const headers = { Authorization: `Bearer ${this.token}`, Accept: "text/html" };
    const url = route.startsWith("http") ? route : new URL(route, `${this.#quire.url}/main/tools/`);
    return fetch(url, { ...init, headers });
  }

  async send(route: string, init?: RequestInit): Promise<Screen> {
    const response = await this.fetch(route, init);
    return new Screen(this, response, await response.text());
  }

  start(route: string): Promise<Screen> {
    return this.send(route, { method: "POST" });
  }
}

let users = 0;

export async function newClient(quire: TestQuire, roles: string[] = []): Promise<Client> {
  const user = await quire.api.post("/users", { email: `user${++users}@example.com`, name: "Sample User", roles });
  const { token } = await quire.api.post(`/users/${user.id}/tokens`, {});
  return new Client(quire, token, user);
}

/** A run's entry in the history. */
export function entryOf(quire: TestQuire, screen: Screen): Promise<any> {
  return quire.api.get(`/tools/runs/${screen.runId}`);
}
