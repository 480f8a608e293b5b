import { createServer } from "node:http";
import type { AddressInfo } from "node:net";
import { DatabaseSync } from "node:sqlite";
import { buffer } from "node:stream/consumers";
import { onTestFinished } from "vitest";

class Refusal {
  readonly status: number;
  readonly code: number;

  constructor(status: number, code: number) {
    this.status = status;
    this.code = code;
  }
}

/** As much of Cloudflare's API as the real wrangler calls during a deploy, on loopback. */
export class CloudflareMock {
  url = "";
  readonly databases = new Map<string, DatabaseSync>();
  readonly buckets: string[] = [];
  readonly queues: string[] = [];
  readonly consumers: unknown[] = [];
  readonly secrets: Record<string, string> = {};
  readonly variables: Record<string, string> = {};
  readonly calls: string[] = [];
  worker?: { script: string; metadata: any };
  /** Requests whose `METHOD path` matches are refused. */
  refuses?: RegExp;
  onUpload?: () => Promise<unknown>;

  get environment() {
    return {
      CLOUDFLARE_API_BASE_URL: this.url,
      CLOUDFLARE_API_TOKEN: "sample-token",
      CLOUDFLARE_ACCOUNT_ID: "account",
    };
  }

  async start() {
    const server = createServer(async (incoming, outgoing) => {
      const url = new URL(incoming.url!, this.url);
      const call = `${incoming.method} ${url.pathname.replace("/accounts/account/", "")}`;
      const body = new Response(await buffer(incoming), {
        headers: { "Content-Type": incoming.headers["content-type"] ?? "" },
      });
      this.calls.push(call);
      const result = this.refuses?.test(call) ? new Refusal(400, 9999) : await this.#answer(call, body, url);
      const refusal = result instanceof Refusal ? result : undefined;
      const errors = refusal ? [{ code: refusal.code, message: `Refused: ${call}` }] : [];
      outgoing.writeHead(refusal?.status ?? 200, { "Content-Type": "application/json" });
      outgoing.end(JSON.stringify({ success: !refusal, errors, messages: [], result: refusal ? null : result }));
    });
    await new Promise<void>((resolve) => server.listen(0, "127.0.0.1", resolve));
    onTestFinished(() => void server.close());
    this.url = `http://127.0.0.1:${(server.address() as AddressInfo).port}`;
    return this;
  }

  async #answer(call: string, body: Response, url: URL): Promise<unknown> {
    const json = (): Promise<any> => body.json();
    const queue = (name: string) => ({ queue_id: name, queue_name: name, consumers: [], producers: [] });
    const database = (name: string) => ({ uuid: name, name });
    const ofWorker = (result: () => unknown) => () => (this.worker ? result() : new Refusal(404, 10007));

    const routes: [RegExp, (name: string) => unknown][] = [
      [/^GET \/user\/tokens\/verify/, () => ({ status: "active" })],
      [/^GET \/user$/, () => ({ email: "sample@example.com" })],
      [/^GET \/accounts$/, () => [{ id: "account", name: "Sample" }]],
      [/^GET \/memberships$/, () => [{ account: { id: "account", name: "Sample" } }]],

      [/^GET d1\/database$/, () => [...this.databases.keys()].map(database)],
      [/^GET d1\/database\/([^/]+)$/, (name) => (this.databases.has(name) ? database(name) : new Refusal(404, 7404))],
      [
        /^POST d1\/database$/,
        () => json().then(({ name }) => this.databases.set(name, new DatabaseSync(":memory:")) && database(name)),
      ],
      [/^POST d1\/database\/(.+)\/query$/, async (name) => this.#query(name, (await json()).sql)],

      [/^GET r2\/buckets$/, () => ({ buckets: this.buckets.map((name) => ({ name })) })],
      [/^GET r2\/buckets\/(.+)$/, (name) => (this.buckets.includes(name) ? { name } : new Refusal(404, 10006))],
      [/^POST r2\/buckets$/, async () => this.buckets.push((await json()).name)],

      [/^GET queues$/, () => this.queues.filter((name) => name === (url.searchParams.get("name") ?? name)).map(queue)],
      [/^POST queues$/, () => json().then(({ queue_name }) => this.queues.push(queue_name) && queue(queue_name))],
      [/^POST queues\/.+\/consumers$/, async () => this.consumers.push(await json())],

      [/^GET workers\/subdomain$/, () => ({ subdomain: "sample" })],
      [
        /^GET workers\/workers\/[^/]+$/,
        ofWorker(() => ({ subdomain: { enabled: true, url: "https://quire.sample.workers.dev" } })),
      ],
      [/^GET workers\/scripts$/, () => []],
      [/^GET workers\/scripts\/.+\/secrets$/, ofWorker(() => Object.keys(this.secrets).map((name) => ({ name })))],
      [/^GET workers\/scripts\/.+\/settings$/, ofWorker(() => ({ bindings: [] }))],
      [/^GET workers\/scripts\/.+\/deployments$/, ofWorker(() => ({ deployments: [] }))],
      [
        /^GET workers\/services\/[^/]+$/,
        ofWorker(() => ({ default_environment: { script: { tag: "tag", last_deployed_from: "wrangler" } } })),
      ],
      [/^(?:GET|POST) workers\/scripts\/.+\/subdomain$/, () => ({ enabled: true, previews_enabled: true })],
      [/^PUT workers\/scripts\/[^/]+$/, async () => this.#upload(await body.formData())],
    ];
    for (const [pattern, answer] of routes) {
      const match = pattern.exec(call);
      if (match) return answer(match[1] ?? "");
    }
    return new Refusal(404, 7003);
  }

  #query(name: string, sql: string) {
    const database = this.databases.get(name)!;
    const results = /^\s*SELECT/i.test(sql) ? database.prepare(sql).all() : (database.exec(sql) ?? []);
    return [{ success: true, results, meta: { duration: 0 } }];
  }

  async #upload(form: FormData) {
    const metadata = JSON.parse(await new Response(form.get("metadata")).text());
    this.worker = { metadata, script: await (form.get(metadata.main_module) as File).text() };
    for (const { type, name, text } of metadata.bindings) {
      if (type === "secret_text") this.secrets[name] = text;
      if (type === "plain_text") this.variables[name] = text;
    }
    await this.onUpload?.();
    return { id: "quire", tag: "tag", deployment_id: "0".repeat(32), startup_time_ms: 1 };
  }
}
