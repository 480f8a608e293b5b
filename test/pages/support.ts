import type { Element, Nodes } from "hast";
import { fromHtml } from "hast-util-from-html";
import type { Api } from "../support/quire.ts";

export const TICKETS = {
  name: "Tickets",
  properties: [
    { name: "title", type: "string", required: true, maxLength: 80 },
    { name: "stage", type: "string", enum: ["open", "doing", "done"], default: "open" },
    { name: "hours", type: "number", minimum: 0 },
    { name: "owner", type: "string" },
    { name: "due", type: "date" },
    { name: "startsAt", type: "datetime" },
    { name: "internal", type: "string" },
    { name: "pin", type: "string", isSecret: true },
  ],
};

/** Makes a collection and its rows, and gives the rows as stored. */
export async function seed(api: Api, collection: object, rows: object[] = []): Promise<any[]> {
  const { recordSlug } = await api.post("/collections", collection);
  if (rows.length === 0) return [];
  return (await api.post("/records/bulk", { recordSlug, records: rows.map((data) => ({ data })) })).data;
}

export const from = (ref: string, config?: object, more?: object) => ({ type: "structure", ref, config, ...more });
export const byUrl = (param: string) => ({ source: "url", param });
export const definitionOf = (...blocks: object[]) => ({
  sections: [{ id: "main", blocks: blocks.map((block, index) => ({ id: `b${index + 1}`, ...block })) }],
});

let made = 0;

export async function draft(api: Api, pageType: string, blocks: object[], settings: object = {}) {
  const slug = `page-${++made}`;
  return api.post("/pages", { name: "Sample page", slug, pageType, definition: definitionOf(...blocks), ...settings });
}

/** Publishes a page of these blocks, whose ids are b1, b2 and so on, and gives a visitor's client for it. */
export async function publish(api: Api, pageType: string, blocks: object[], settings: object = {}) {
  const { slug } = await draft(api, pageType, blocks, settings);
  const { warnings } = await api.post(`/pages/${slug}/publish`);
  return Object.assign(new Client(`${api.url}/${api.slug}/${slug}`), { slug, warnings });
}

type Fields = Record<string, string | string[] | File | null>;

/** Uses one page as a browser with no script would. */
export class Client {
  readonly url: string;
  readonly headers: Record<string, string>;

  constructor(url: string, headers: Record<string, string> = {}) {
    this.url = url;
    this.headers = headers;
  }

  with(headers: Record<string, string>) {
    return new Client(this.url, { ...this.headers, ...headers });
  }

  as({ token }: { token: string | null }) {
    return token ? this.with({ Authorization: `Bearer ${token}` }) : this;
  }

  async get(query = "") {
    return this.#read(query, await fetch(this.url + query, { headers: this.headers, redirect: "manual" }));
  }

  async post(query: string, fields: Fields) {
    const hasFile = Object.values(fields).some((value) => value instanceof File);
    const body = hasFile ? new FormData() : new URLSearchParams();
    for (const [name, value] of Object.entries(fields))
      for (const one of [value ?? []].flat()) body.append(name, one as string);
    return this.#read(
      query,
      await fetch(this.url + query, { method: "POST", body, headers: this.headers, redirect: "manual" }),
    );
  }

  /** Sends a command that the page may never have offered. */
  command(command: string, fields: Fields = {}, query = "") {
    return this.post(query, { _command: command, _nonce: crypto.randomUUID(), ...fields });
  }

  async #read(query: string, response: Response) {
    return new Screen(this, query, response, await response.text());
  }
}

function elements(node: Nodes, tag: RegExp): Element[] {
  const own = node.type === "element" && tag.test(node.tagName) ? [node] : [];
  return [...own, ...("children" in node ? node.children.flatMap((child) => elements(child, tag)) : [])];
}

function rawText(node: Nodes): string {
  if (node.type === "text") return node.value;
  return "children" in node
    ? node.children.map(rawText).join(node.type === "element" && node.tagName === "textarea" ? "" : " ")
    : "";
}

const textOf = (node: Nodes) => rawText(node).replace(/\s+/g, " ").trim();

export class Screen {
  readonly status: number;
  readonly headers: Headers;
  readonly body: string;
  readonly #client: Client;
  readonly #query: string;
  #root?: Nodes;

  constructor(client: Client, query: string, response: Response, body: string) {
    this.#client = client;
    this.#query = query;
    this.status = response.status;
    this.headers = response.headers;
    this.body = body;
  }

  get #main(): Nodes {
    this.#root ??= fromHtml(this.body);
    return elements(this.#root, /^main$/)[0] ?? this.#root;
  }

  get text() {
    return textOf(this.#main);
  }

  all(tag: string) {
    return elements(this.#main, new RegExp(`^(${tag})$`));
  }

  /** The text of each cell of each table's body. */
  get rows() {
    return this.all("tbody").flatMap((body) =>
      elements(body, /^tr$/).map((row) => elements(row, /^t[dh]$/).map(textOf)),
    );
  }

  get firstColumn() {
    return this.rows.map(([first]) => first);
  }

  link(label: string) {
    return this.all("a").find((link) => textOf(link) === label)?.properties.href as string | undefined;
  }

  /** What pressing a button would send. */
  fields(label: string): Record<string, string[]> {
    const button = this.all("button").findLast((one) => textOf(one) === label);
    if (!button) throw new Error(`There is no button "${label}" in: ${this.text}`);
    const owner = button.properties.form;
    const form = this.all("form").find((one) =>
      owner ? one.properties.id === owner : elements(one, /^button$/).includes(button),
    )!;
    const fields: Record<string, string[]> = {};
    for (const control of [...elements(form, /^(input|textarea|select)$/), button]) {
      const { name, type, checked, disabled, value } = control.properties;
      if (
        typeof name !== "string" ||
        disabled ||
        type === "file" ||
        ((type === "checkbox" || type === "radio") && !checked)
      )
        continue;
      const chosen = elements(control, /^option$/).filter((option) => option.properties.selected);
      const texts = { select: chosen.map((option) => option.properties.value), textarea: [rawText(control)] }[
        control.tagName
      ];
      fields[name] = [...(fields[name] ?? []), ...(texts ?? [value ?? ""]).map(String)];
    }
    return fields;
  }

  press(label: string, changes: Fields = {}) {
    return this.#client.post(this.#query, { ...this.fields(label), ...changes });
  }
}
