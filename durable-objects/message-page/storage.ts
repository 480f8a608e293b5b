import type { APIInteraction } from "discord-api-types/v10";
import { limits } from "../../core/limits/index.ts";
import type { Callback } from "../../sdk/discord/wire/protocol.ts";
import type { StoredPage } from "./stored-page.ts";

/** Ids are kept inside the page until there are this many, so that nearly every click writes one row. */
const IDS_IN_PAGE = 32;
const SPILL_SLOTS = limits.discord.rememberedInteractions / IDS_IN_PAGE;

/** A click that Discord has had an answer to, and whose handler has not finished. */
export interface InboxEntry {
  v: 1;
  /** Its place in the queue. */
  order: number;
  raw: APIInteraction;
  arrivedAt: number;
  origin: string;
  answer: Callback["type"];
  replays: number;
}

/** Values that are deleted at `until`. */
interface Notes {
  /** The first answer to the command that this object ran. */
  receipt: { v: 1; answer: Callback; until: number };
  /** That command, from its deferral until its handler ends. */
  deferred: { v: 1; raw: APIInteraction; origin: string; until: number };
  /** The message whose object has taken this draft. */
  moved: { v: 1; messageId: string; until: number };
}

/**
 * An object's storage. Writes that no I/O separates are one transaction, and the runtime lets nothing
 * leave the object until they are on disk: that is what makes state durable before Discord hears of it.
 */
export class Storage {
  readonly #storage: DurableObjectStorage;
  readonly #kv: SyncKvStorage;
  #page: StoredPage | undefined;
  #spilled: Map<string, string[]>;
  #isWriteDue = false;
  #alarmAt: number | null;

  constructor(storage: DurableObjectStorage, alarmAt: number | null) {
    this.#storage = storage;
    this.#kv = storage.kv;
    this.#page = this.#kv.get("page");
    this.#spilled = new Map(this.#kv.list<string[]>({ prefix: "seen:" }));
    this.#alarmAt = alarmAt;
  }

  get page(): Readonly<StoredPage> | undefined {
    return this.#page;
  }

  put(page: StoredPage): void {
    this.#page = page;
    if (this.#isWriteDue) return;
    this.#isWriteDue = true;
    queueMicrotask(() => {
      this.#isWriteDue = false;
      if (this.#page) this.#kv.put("page", this.#page);
    });
  }

  update(changes: Partial<StoredPage>): void {
    if (this.#page) this.put({ ...this.#page, ...changes });
  }

  deletePage(): void {
    for (const key of ["page", ...this.#spilled.keys()]) this.#kv.delete(key);
    [this.#page, this.#spilled] = [undefined, new Map()];
  }

  hasSeen(id: string): boolean {
    return this.#page?.recent.includes(id) === true || this.#spilled.values().some((ids) => ids.includes(id));
  }

  markSeen(id: string): void {
    if (!this.#page) return;
    const recent = [...this.#page.recent, id];
    if (recent.length < IDS_IN_PAGE) {
      this.update({ recent });
      return;
    }
    const key = `seen:${this.#page.spills % SPILL_SLOTS}`;
    this.#kv.put(key, recent);
    this.#spilled.set(key, recent);
    this.update({ recent: [], spills: this.#page.spills + 1 });
  }

  inbox(): InboxEntry[] {
    const entries = [...this.#kv.list<InboxEntry>({ prefix: "inbox:" })].map(([, entry]) => entry);
    return entries.sort((a, b) => a.order - b.order);
  }

  putInInbox(entry: InboxEntry): void {
    this.#kv.put(`inbox:${entry.raw.id}`, entry);
    this.watch();
  }

  takeFromInbox(id: string): void {
    this.#kv.delete(`inbox:${id}`);
  }

  note<Name extends keyof Notes>(name: Name): Notes[Name] | undefined {
    return this.#kv.get(name);
  }

  putNote<Name extends keyof Notes>(name: Name, note: Notes[Name]): void {
    this.#kv.put(name, note);
    this.wakeBy(note.until);
  }

  dropNote(name: keyof Notes): void {
    this.#kv.delete(name);
  }

  dropNoteIfOld(name: keyof Notes): void {
    const until = this.note(name)?.until;
    if (until === undefined) return;
    if (until <= Date.now()) this.dropNote(name);
    else this.wakeBy(until);
  }

  /** The page has ended, so a mirror's copy of it must not bring it back. */
  get isBuried(): boolean {
    return this.#kv.get("buried") !== undefined;
  }

  bury(): void {
    this.#kv.put("buried", { v: 1 });
  }

  wakeBy(time: number): void {
    if (this.#alarmAt !== null && this.#alarmAt <= time) return;
    this.#alarmAt = time;
    void this.#storage.setAlarm(time);
  }

  /** Makes sure that the object runs again soon, even if the process is killed. */
  watch(): void {
    this.wakeBy(Date.now() + limits.discord.watchdogMs);
  }

  alarmRang(): void {
    this.#alarmAt = null;
  }

  /** An object whose database is deleted costs nothing. */
  async vanishIfEmpty(): Promise<void> {
    const isEmpty = !this.#page && this.#alarmAt === null && [...this.#kv.list({ limit: 1 })].length === 0;
    if (isEmpty) await this.#storage.deleteAll();
  }
}
