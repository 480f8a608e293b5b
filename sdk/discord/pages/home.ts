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
  setState(page: Page, update: StateUpdate<unknown, unknown>): Promise<void>;
  transition(from: Page, to: Page): Promise<void>;
  close(): Promise<void>;
}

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
  return home;
}

export function applyUpdate(page: Page, update: StateUpdate<unknown, unknown>): void {
  const changes = typeof update === "function" ? update(page.state, page.props) : update;
  if (changes) page.state = { ...page.state, ...changes };
}
