import { limits } from "../../../core/limits/index.ts";
import { Queue } from "../queue.ts";
import { clientSettings } from "../settings.ts";
import { tracked } from "../work.ts";
import { applyUpdate, type Home, type PageMessage, pageIsGone, runningHome, setHome } from "./home.ts";
import { type Lookup, type PageObject, pageObject } from "./objects.ts";
import { classOf, type Page, type StateUpdate } from "./page.ts";
import { restore, type Snapshot, snapshotOf } from "./serialize.ts";

/** The home of an instance that lives outside its page's object: the one that was sent, or one that was looked up. */
export class RemoteHome implements Home {
  message: PageMessage | null = null;
  /** Calls on the page wait here, behind its sending. */
  readonly steps = new Queue();
  /** Resolves once the message can be edited. */
  editable: () => Promise<void> = async () => undefined;
  /** The stored state as this instance last knew it. */
  known = "";
  #objectName: string;
  #uses = 0;

  constructor(objectName: string) {
    this.#objectName = objectName;
  }

  nearest(): Home {
    const here = runningHome.getStore();
    return here?.holds(this.#objectName) ? here : this;
  }

  setState(page: Page, update: StateUpdate<unknown, unknown>): Promise<void> {
    this.keepWarm(page);
    return this.#change(async (current) => {
      await this.#catchUp(page, current);
      applyUpdate(page, update);
      return snapshotOf(page);
    });
  }

  async transition(to: Page): Promise<void> {
    setHome(to, this);
    await this.#change(async () => snapshotOf(to));
    await to.pageDidSend?.();
  }

  close(): Promise<void> {
    return this.#visit((object) => object.close());
  }

  /** Starts the instance's time in memory anew. */
  keepWarm(page: Page): void {
    if (!page.pageWillLeaveCache) return;
    // An earlier timer may be another object's, which cannot be cleared from here.
    const use = ++this.#uses;
    const leave = (): unknown => use === this.#uses && tracked(async () => page.pageWillLeaveCache?.());
    setTimeout(leave, clientSettings.pageTtl ?? limits.discord.pageTtlMs);
  }

  // Clicks may have changed the page since this instance last saw it.
  async #catchUp(page: Page, current: Snapshot): Promise<void> {
    const Kind = classOf(page);
    if (current.pageId !== Kind.pageId) throw new Error(`The message now shows "${current.pageId}", not this page.`);
    if (current.state === this.known) return;
    const newest = await restore(Kind, current.state);
    if (newest) Object.assign(page, { props: newest.props, state: newest.state });
  }

  #change(edit: (current: Snapshot) => Promise<Snapshot>): Promise<void> {
    return this.#visit((object) =>
      object.change(async (current) => {
        const next = await edit(current);
        this.known = next.state;
        return next;
      }),
    );
  }

  #visit(call: (object: PageObject) => Promise<Lookup>): Promise<void> {
    return this.steps.run(async () => {
      await this.editable();
      let found = await call(pageObject(this.#objectName));
      if (found.status === "moved") {
        this.#objectName = found.messageId;
        found = await call(pageObject(this.#objectName));
      }
      if (found.status !== "found") throw pageIsGone();
      this.message = found.message;
    });
  }
}
