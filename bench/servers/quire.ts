import assert from "node:assert/strict";
import { type Server, startServer } from "../../cli/dev/server.ts";
import { inPackage } from "../../cli/paths.ts";
import { Api } from "../../sdk/testing/api.ts";
import { type Call, send } from "../http.ts";
import type { Lab } from "../lab.ts";
import { COLLECTION, csvOf } from "../sales.ts";

/** Quire as `quire dev` runs it, on a new database. */
export class Quire {
  readonly server: Server;
  readonly api: Api;
  readonly asAdmin: Record<string, string>;

  static async start(lab: Lab, app = inPackage("bench/app")): Promise<Quire> {
    const log = (line: string, level: string): unknown => level === "error" && console.error(line);
    const server = await startServer({ app, state: lab.folder(), port: 0, inspectorPort: 0, settings: {}, log });
    lab.onClose(server.stop);
    return new Quire(server);
  }

  static async withSales(lab: Lab): Promise<Quire> {
    const quire = await Quire.start(lab);
    await quire.importSales(lab.size.records);
    return quire;
  }

  private constructor(server: Server) {
    this.server = server;
    this.api = new Api(server.url, server.workspace, server.adminToken);
    this.asAdmin = { Authorization: `Bearer ${server.adminToken}` };
  }

  get salesUrl(): string {
    return `${this.api.base}/records/slug/sales`;
  }

  async importSales(count: number): Promise<void> {
    await this.api.post("/collections", COLLECTION);
    const headers = { ...this.asAdmin, "Content-Type": "text/csv" };
    const { body } = await send({ url: `${this.salesUrl}/import`, method: "POST", headers, body: csvOf(count) });
    assert.equal(JSON.parse(body).imported, count);
  }

  /** Gives a function that changes the quantity of one sale, and tells by how much that now differs from the first. */
  async writer(): Promise<() => Promise<number>> {
    const { data } = await this.api.get<{ data: { id: string; data: { quantity: number } }[] }>("/records/slug/sales");
    const [sale] = data;
    assert(sale);
    let added = 0;
    return async () => {
      await this.api.patch(`/records/${sale.id}`, { data: { quantity: sale.data.quantity + ++added } });
      return added;
    };
  }

  /** Publishes a page of these blocks, and gives the call that views it. */
  async publish(slug: string, pageType: string, blocks: object[], accessMode = "public"): Promise<Call> {
    const sections = [{ id: "main", blocks: blocks.map((block, index) => ({ id: `block-${index}`, ...block })) }];
    await this.api.post("/pages", {
      name: slug,
      slug,
      pageType,
      definition: { sections },
      accessPolicy: { accessMode },
    });
    await this.api.post(`/pages/${slug}/publish`);
    return { url: `${this.api.url}/${this.api.slug}/${slug}`, headers: { Accept: "text/html" } };
  }

  /** The headers of a new user's browser. */
  async signIn(): Promise<Record<string, string>> {
    const user = await this.api.post<{ id: string }>("/users", { email: "sample@example.com" });
    const { url } = await this.api.post<{ url: string }>(`/users/${user.id}/sign-in-link`);
    const [cookie = ""] = (await fetch(url, { method: "POST", redirect: "manual" })).headers.getSetCookie();
    return { Accept: "text/html", Cookie: cookie.replace(/;.*/, "") };
  }
}
