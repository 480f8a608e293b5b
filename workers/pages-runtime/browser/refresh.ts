import { ZONE_COOKIE } from "../html/protocol.ts";
import { one, viewState } from "./dom.ts";
import { TIME_ZONE } from "./requests.ts";
import { isLoading, load, onEachView } from "./updates.ts";

const FIRST_WAIT_MS = 200;
const LONGEST_WAIT_MS = 1000;
const SLOWING = 1.3;
const YEAR_SECONDS = 365 * 24 * 60 * 60;

function refresh(): Promise<void> {
  return load(location.href, { isQuiet: true, keepsTyping: true });
}

function isReaderOccupied(): boolean {
  return isLoading() || one(".confirm[open], .menu:popover-open, form[aria-busy], .dragged") !== null;
}

/** Asks for a busy view again and again: at first quickly, since most work is short. */
export function refreshWhileBusy(): void {
  let isWatching = false;
  onEachView(async () => {
    if (isWatching) return;
    isWatching = true;
    for (let waitMs = FIRST_WAIT_MS; viewState().busy; waitMs = Math.min(waitMs * SLOWING, LONGEST_WAIT_MS)) {
      await new Promise((resume) => setTimeout(resume, waitMs));
      if (viewState().busy && !isReaderOccupied()) await refresh();
    }
    isWatching = false;
  });
}

/** A first visit is drawn in UTC, since the server cannot know better. */
export function adoptTimeZone(): void {
  const { zone, refused } = viewState();
  if (zone === undefined || zone === TIME_ZONE) return;
  // biome-ignore lint/suspicious/noDocumentCookie: the Cookie Store API needs HTTPS, which a local network lacks
  document.cookie = `${ZONE_COOKIE}=${encodeURIComponent(TIME_ZONE)};path=/;max-age=${YEAR_SECONDS};samesite=lax`;
  if (!refused) void refresh();
}
