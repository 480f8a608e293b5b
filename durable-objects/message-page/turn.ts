import type { PageInteraction } from "../../sdk/discord/interactions/create.ts";
import { draw } from "../../sdk/discord/pages/draw.ts";
import { applyUpdate, setHome } from "../../sdk/discord/pages/home.ts";
import { classOf, type Page, type StateUpdate } from "../../sdk/discord/pages/page.ts";
import { restore, type Snapshot, snapshotOf } from "../../sdk/discord/pages/serialize.ts";
import { Queue } from "../../sdk/discord/queue.ts";
import { Work } from "../../sdk/discord/work.ts";
import { requirePageClass } from "../../workers/interactions/catalogue.ts";
import type { PageHost } from "./host.ts";

/** One handler's time alone with a page. Its changes apply to the instance at once, and are stored by `save`. */
export class Turn {
  readonly work: Work;
  /** Told of each change. The change's promise waits for it. */
  onChange: (() => Promise<void> | undefined) | undefined;
  hasChanged = false;
  readonly #host: PageHost;
  readonly #interaction: PageInteraction | null;
  readonly #saves = new Queue();
  #page: Page | undefined;
  #isUnsaved = false;
  #isBreak = false;
  #isOver = false;

  constructor(host: PageHost, interaction: PageInteraction | null) {
    this.#host = host;
    this.#interaction = interaction;
    this.work = new Work(interaction?.user.id ?? null);
  }

  end(): void {
    if (this.#isUnsaved) this.#host.cache.drop();
    this.#isOver = true;
  }

  /** The page, from memory or from storage, with its render. `undefined` when it chooses to close instead. */
  async wake(): Promise<Page | undefined> {
    this.#page ??= this.#host.cache.page;
    const page = this.#page ?? (await this.#restore());
    if (page && !this.#page) {
      this.#page = page;
      const drawing = await this.#draw(page);
      const stored = this.#host.storage.page;
      if (!stored || this.#isOver) return undefined;
      const hasNewCode = drawing.fingerprint !== stored.fingerprint && !classOf(page).readsOutsideData;
      this.#host.commit(page, { pageId: stored.pageId, state: stored.state }, drawing, hasNewCode);
    }
    if (page && this.#interaction) page.latestInteraction = this.#interaction;
    return page;
  }

  /** `caller` may be an older instance of the page, kept alive by a timer. */
  async setState(caller: Page, update: StateUpdate<unknown, unknown>): Promise<void> {
    const page = this.#page ?? (await this.wake());
    if (!page) return;
    const { pageId } = classOf(page);
    if (pageId !== classOf(caller).pageId) throw new Error(`The message now shows "${pageId}", not this page.`);
    applyUpdate(page, update);
    caller.state = page.state;
    await this.#changed();
  }

  async merge(state: object | null): Promise<void> {
    const page = await this.wake();
    if (page) await this.setState(page, state);
  }

  async transition(page: Page): Promise<void> {
    [this.#page, this.#isBreak] = [page, true];
    page.latestInteraction = this.#interaction;
    setHome(page, this.#host);
    await this.#changed();
    await page.pageDidSend?.();
  }

  async replace(edit: (current: Snapshot) => Promise<Snapshot>): Promise<void> {
    const stored = this.#host.storage.page;
    if (!stored || !(await this.wake())) return;
    const { pageId, state } = await edit({ pageId: stored.pageId, state: stored.state });
    const page = await restore(await requirePageClass(pageId), state);
    if (!page) return this.#closeByRequest();
    [this.#page, this.#isBreak] = [page, pageId !== stored.pageId];
    await this.#changed();
  }

  async close(): Promise<void> {
    if (!(this.#page ?? (await this.wake()))) return;
    await this.save();
    this.#host.end("disable");
    this.hasChanged = true;
    await this.onChange?.();
  }

  /** Renders and stores whatever has changed. */
  save(): Promise<void> {
    return this.#saves.run(async () => {
      const page = this.#page;
      if (!page || !this.#isUnsaved) return;
      const [snapshot, isBreak] = [snapshotOf(page), this.#isBreak];
      [this.#isUnsaved, this.#isBreak] = [false, false];
      try {
        if (isBreak) await requirePageClass(snapshot.pageId);
        const drawing = await this.#draw(page);
        if (this.#isOver) return;
        this.#host.commit(page, snapshot, drawing, isBreak);
        this.#host.extendLife(classOf(page));
      } catch (error) {
        [this.#isUnsaved, this.#isBreak] = [true, isBreak];
        throw error;
      }
    });
  }

  async #restore(): Promise<Page | undefined> {
    const stored = this.#host.storage.page;
    if (!stored) return undefined;
    const page = await restore(await requirePageClass(stored.pageId), stored.state, this.#interaction ?? undefined);
    if (page) setHome(page, this.#host);
    else this.#closeByRequest();
    return page;
  }

  #closeByRequest(): void {
    this.#host.end(this.#host.message?.isEphemeral ? "blank" : "delete");
  }

  #draw(page: Page): ReturnType<typeof draw> {
    const mustBeLayout = this.#host.storage.page?.layout !== "classic";
    return draw(page, { mustBeLayout, fileBytes: this.#interaction?.raw.attachment_size_limit });
  }

  async #changed(): Promise<void> {
    [this.#isUnsaved, this.hasChanged] = [true, true];
    await this.onChange?.();
  }
}
