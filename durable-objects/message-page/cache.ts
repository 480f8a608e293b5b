import { limits } from "../../core/limits/index.ts";
import type { Page } from "../../sdk/discord/pages/page.ts";
import { clientSettings } from "../../sdk/discord/settings.ts";
import { reportFailure } from "../../sdk/discord/wire/notices.ts";

/** Holds a page's instance for `pageTtl` after its last use. */
export class PageCache {
  #page: Page | undefined;
  #until = 0;
  #timer: number | null = null;

  get page(): Page | undefined {
    if (Date.now() >= this.#until) this.drop();
    return this.#page;
  }

  keep(page: Page): void {
    if (page !== this.#page) this.drop();
    const ttl = clientSettings.pageTtl ?? limits.discord.pageTtlMs;
    [this.#page, this.#until] = [page, Date.now() + ttl];
    // A timer keeps the object in memory, and billed, so only a page that wants to be told gets one.
    if (!page.pageWillLeaveCache) return;
    clearTimeout(this.#timer);
    this.#timer = setTimeout(() => this.drop(), ttl);
  }

  drop(): void {
    const page = this.#page;
    this.#page = undefined;
    if (!page?.pageWillLeaveCache) return;
    clearTimeout(this.#timer);
    Promise.try(() => page.pageWillLeaveCache?.()).catch((error) => reportFailure("pageWillLeaveCache", error));
  }
}
