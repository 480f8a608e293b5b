import { DurableObject } from "cloudflare:workers";
import type { Draft, Lookup, PageObject, Sighting } from "../sdk/discord/pages/objects.ts";
import type { Snapshot } from "../sdk/discord/pages/serialize.ts";
import type { Engine } from "./message-page/engine.ts";
import type { StoredPage } from "./message-page/stored-page.ts";

/**
 * Named by a message's id, it holds that message's page and takes its clicks one at a time.
 * Named by an interaction's id, it runs that command once, and holds the page that the command sent until
 * the message's own object adopts it.
 */
export class MessagePage extends DurableObject<Cloudflare.Env> implements PageObject {
  readonly #engine: Promise<Engine> = import("./message-page/engine.ts").then(({ Engine }) => Engine.start(this.ctx));

  /** Takes a verified interaction as JSON, and gives its first answer as JSON. */
  async interact(body: string, arrivedAt: number, origin: string): Promise<string> {
    return JSON.stringify(await (await this.#engine).interact(JSON.parse(body), arrivedAt, origin));
  }

  async create(draft: Draft): Promise<void> {
    await (await this.#engine).drafts.create(draft);
  }

  async discard(): Promise<void> {
    await (await this.#engine).drafts.discard();
  }

  async handOver(message: Sighting): Promise<StoredPage | undefined> {
    return (await this.#engine).drafts.handOver(message);
  }

  async adopt(instance: string, message: Sighting): Promise<void> {
    await (await this.#engine).adopt(instance, message);
  }

  async read(): Promise<Lookup> {
    return (await this.#engine).host.lookUp();
  }

  async change(edit: (current: Snapshot) => Promise<Snapshot>): Promise<Lookup> {
    return (await this.#engine).change((turn) => turn.replace(edit));
  }

  async merge(state: object | null): Promise<Lookup> {
    return (await this.#engine).change((turn) => turn.merge(state));
  }

  async close(): Promise<Lookup> {
    return (await this.#engine).change((turn) => turn.close());
  }

  override async alarm(): Promise<void> {
    await (await this.#engine).onAlarm();
  }
}
