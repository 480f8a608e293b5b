import { on, one, viewState } from "./dom.ts";
import { type PatchOptions, patch } from "./patch.ts";
import { requestView } from "./requests.ts";
import { showError } from "./toast.ts";

interface LoadOptions extends PatchOptions {
  /** Adds an entry to the history. */
  isNewPlace?: boolean;
  /** Nobody asked for it, so it shows no sign of loading, and no error. */
  isQuiet?: boolean;
  body?: BodyInit;
}

const afterUpdate: (() => void)[] = [];
let loading: AbortController | undefined;
let isLeaving = false;
let shownSearch = location.search;

/** Runs now, and again whenever the view has changed. */
export function onEachView(work: () => void): void {
  afterUpdate.push(work);
  work();
}

export function isLoading(): boolean {
  return loading !== undefined;
}

export function cancelLoading(): void {
  loading?.abort();
  loading = undefined;
  document.body.classList.remove("loading");
}

export function isThisView(href: string): boolean {
  const { origin, pathname } = new URL(href, location.href);
  return origin === location.origin && pathname === location.pathname;
}

/** Goes to another page on the view's own say, which is nothing to warn of. */
export function leave(href: string, replaces = false): void {
  isLeaving = true;
  if (replaces) location.replace(href);
  else location.assign(href);
}

export function show(view: HTMLElement, options: LoadOptions): void {
  const main = one("#main");
  if (!main) return;
  const { href = "", title } = view.dataset;
  const isElsewhere = new URL(href, location.href).search !== location.search;
  if (isElsewhere) history[options.isNewPlace ? "pushState" : "replaceState"](null, "", href);
  shownSearch = location.search;
  document.title = `${title} · ${document.documentElement.dataset.site}`;
  patch(main, view, options);
  for (const work of afterUpdate) work();
}

/** Fetches this view at another address and patches it in. Of two loads under way, the later wins. */
export async function load(href: string, options: LoadOptions = {}): Promise<void> {
  cancelLoading();
  loading = new AbortController();
  const { signal } = loading;
  document.body.classList.toggle("loading", !options.isQuiet);
  const answer = await requestView(href, { body: options.body, signal });
  if (signal.aborted) return;
  cancelLoading();

  if ("view" in answer) show(answer.view, options);
  else if ("location" in answer) leave(answer.location, answer.replaces);
  // The page for that address says what is wrong, or leads to sign-in.
  else if (!options.body && answer.status && answer.status < 500 && answer.status !== 429) leave(href);
  else if (!options.isQuiet) showError(answer.failure);
}

export function followLinksInPlace(): void {
  on("click", "a[data-patch]", async (link: HTMLAnchorElement, event) => {
    if (event.ctrlKey || event.metaKey || event.shiftKey || event.altKey) return;
    event.preventDefault();
    const pagedBlock = link.closest(".pager")?.closest(".block");
    await load(link.href, { isNewPlace: true });
    if (pagedBlock && pagedBlock.getBoundingClientRect().top < 0) pagedBlock.scrollIntoView();
  });
  addEventListener("popstate", () => {
    if (location.search !== shownSearch) void load(location.href);
  });
  addEventListener("pageshow", () => {
    isLeaving = false;
  });
  addEventListener("beforeunload", (event) => {
    if (viewState().warnOnLeave && !isLeaving) event.preventDefault();
  });
}
