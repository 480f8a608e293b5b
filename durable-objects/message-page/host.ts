import { limits } from "../../core/limits/index.ts";
import { address, type Drawing } from "../../sdk/discord/pages/draw.ts";
import { type Home, type PageMessage, pageIsGone, runningHome, setHome } from "../../sdk/discord/pages/home.ts";
import { draftName, type Lookup } from "../../sdk/discord/pages/objects.ts";
import type { Page, PageClass, StateUpdate } from "../../sdk/discord/pages/page.ts";
import { RemoteHome } from "../../sdk/discord/pages/remote-home.ts";
import type { Snapshot } from "../../sdk/discord/pages/serialize.ts";
import { Queue } from "../../sdk/discord/queue.ts";
import { clientSettings } from "../../sdk/discord/settings.ts";
import { Work } from "../../sdk/discord/work.ts";
import { PageCache } from "./cache.ts";
import { Mirror } from "./mirror.ts";
import { Publisher } from "./publisher.ts";
import type { Storage } from "./storage.ts";
import { Turn } from "./turn.ts";

/** A page inside its object: the stored value, the instance in memory, and the queue that guards both. */
export class PageHost implements Home {
  readonly storage: Storage;
  readonly queue = new Queue();
  readonly cache = new PageCache();
  readonly publisher: Publisher;
  readonly mirror: Mirror;
  /** The render of the stored state, once the page has been woken. */
  drawing: Drawing | undefined;
  #turn: Turn | undefined;
  #fromAfar: RemoteHome | undefined;

  constructor(storage: Storage) {
    this.storage = storage;
    this.publisher = new Publisher(this);
    this.mirror = new Mirror(storage);
  }

  get message(): PageMessage | null {
    return this.storage.page?.message ?? null;
  }

  /** A draft that has been handed over is no longer this object's to change. */
  get isActive(): boolean {
    return this.storage.page !== undefined && (this.message?.id !== null || !this.storage.note("moved"));
  }

  lookUp(): Lookup {
    const { page } = this.storage;
    const moved = this.storage.note("moved");
    if (moved) return { status: "moved", messageId: moved.messageId };
    if (!page || page.ending || page.isDeleted) return { status: "gone" };
    return { status: "found", snapshot: { pageId: page.pageId, state: page.state }, message: page.message };
  }

  /**
   * Gives `act` the page to itself. Call it from the queue. If `act` throws, what it left unsaved is dropped.
   * One that runs too long loses its turn and carries on: each of its later changes then waits for a turn of its own.
   */
  async takeTurn(turn: Turn, act: () => Promise<void>): Promise<void> {
    const overrun = Promise.withResolvers<void>();
    const timer = setTimeout(overrun.resolve, limits.discord.handlerTurnMs);
    this.#turn = turn;
    try {
      await Promise.race([act(), overrun.promise]);
    } catch (error) {
      this.cache.drop();
      throw error;
    } finally {
      clearTimeout(timer);
      turn.end();
      this.#turn = undefined;
    }
  }

  /** Makes a change that no click asked for, and has the message edited. */
  change(act: (turn: Turn) => unknown): Promise<Lookup> {
    return this.queue.run(async () => {
      const before = this.lookUp();
      if (before.status !== "found") return before;
      const turn = new Turn(this, null);
      await this.takeTurn(turn, async () => {
        await turn.work.run(() => act(turn));
        await turn.save();
      });
      this.publisher.publish();
      return this.storage.page?.ending ? before : this.lookUp();
    });
  }

  /** Stores a page with its render. `isBreak` says that clicks on earlier renders no longer mean what they did. */
  commit(page: Page, snapshot: Snapshot, drawing: Drawing, isBreak: boolean): void {
    const stored = this.storage.page;
    if (!stored) return;
    const { fingerprint, isLayout } = drawing;
    const revision = stored.revision + Number(isBreak || fingerprint !== stored.fingerprint);
    if (revision !== stored.revision || snapshot.state !== stored.state) {
      const layout = isLayout && stored.layout === "classic" ? "converted" : stored.layout;
      const trustedFrom = isBreak ? revision : stored.trustedFrom;
      this.storage.update({ ...snapshot, fingerprint, revision, trustedFrom, layout });
      this.publisher.renewAttempts();
      this.mirror.reflect();
    }
    address(drawing, stored.instance, revision);
    this.drawing = drawing;
    setHome(page, this);
    this.cache.keep(page);
  }

  /** Starts the time to the page's expiry anew. */
  extendLife({ expiresAfter }: PageClass): void {
    const expiresAt = expiresAfter === undefined ? null : Date.now() + expiresAfter;
    if (expiresAt !== this.storage.page?.expiresAt) this.storage.update({ expiresAt });
    if (expiresAt !== null) this.storage.wakeBy(expiresAt);
  }

  end(ending: "disable" | "blank" | "delete"): void {
    this.storage.update({ ending, shown: 0, failures: 0 });
  }

  expireIfDue(): void {
    const { expiresAt = null, ending } = this.storage.page ?? {};
    if (expiresAt === null || ending) return;
    if (expiresAt <= Date.now()) this.end("disable");
    else this.storage.wakeBy(expiresAt);
  }

  forget(): void {
    if (clientSettings.getPageState && this.message?.id) this.storage.bury();
    this.storage.deletePage();
    this.storage.watch();
    this.cache.drop();
    this.drawing = undefined;
  }

  /** Whether a call to the object of this name would end up here. */
  holds(objectName: string): boolean {
    const { page } = this.storage;
    return page?.message.id != null && [page.message.id, draftName(page.instance)].includes(objectName);
  }

  nearest(): Home {
    const { page } = this.storage;
    if (!page) throw pageIsGone();
    if (runningHome.getStore() === this) return this;
    this.#fromAfar ??= new RemoteHome(page.message.id ?? draftName(page.instance));
    return this.#fromAfar.nearest();
  }

  setState(page: Page, update: StateUpdate<unknown, unknown>): Promise<void> {
    return this.#within((turn) => turn.setState(page, update));
  }

  transition(to: Page): Promise<void> {
    return this.#within((turn) => turn.transition(to));
  }

  close(): Promise<void> {
    return this.#within((turn) => turn.close());
  }

  // A handler's own calls join its turn. Those from a timer, or from a handler that overran, queue for one.
  async #within(act: (turn: Turn) => Promise<void>): Promise<void> {
    const turn = this.#turn;
    if (turn && turn.work === Work.current && turn.work.isOpen) return act(turn);
    const { status } = await this.change(act);
    if (status !== "found") throw pageIsGone();
  }
}
