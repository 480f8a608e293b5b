import { AsyncLocalStorage } from "node:async_hooks";
import type { Page, StateUpdate } from "./page.ts";

export interface PageMessage {
  /** `null` for a reply, until its first click or a call to `fetchReply` reveals it. */
  id: string | null;
  channelId: string;
  guildId: string | null;
  isEphemeral: boolean;
}

/** What a sent page's methods act on: its Durable Object, from the inside or from afar. */
export interface Home {
  readonly message: PageMessage | null;
  /** The way to this page from wherever the caller is running. */
  nearest(): Home;
  setState(page: Page, update: StateUpdate<unknown, unknown>): Promise<void>;
  transition(to: Page): Promise<void>;
  close(): Promise<void>;
}

/**
 * The object whose code is running. An app may keep an instance in a module's variable and call it from anywhere:
 * only its own object may touch its storage, and that object would wait for itself if it went the long way round.
 */
export const runningHome = new AsyncLocalStorage<Home & { holds(objectName: string): boolean }>();

const homes = new WeakMap<Page, Home>();

export function setHome(page: Page, home: Home | undefined): void {
  if (home) homes.set(page, home);
  else homes.delete(page);
}

export function homeOf(page: Page): Home | undefined {
  return homes.get(page);
}

export function requireHome(page: Page): Home {
  const home = homes.get(page);
  if (!home) throw new Error("This page has not been sent yet. Assign to this.state in its constructor instead.");
  return home.nearest();
}

export function applyUpdate(page: Page, update: StateUpdate<unknown, unknown>): void {
  const changes = typeof update === "function" ? update(page.state, page.props) : update;
  if (changes) page.state = { ...page.state, ...changes };
}

export function pageIsGone(): Error {
  return new Error("This page has been closed, or its message has been deleted.");
}
