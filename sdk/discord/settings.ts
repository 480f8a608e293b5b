import type { MentionOptions } from "./wire/message.ts";

type Awaitable<Value> = Value | Promise<Value>;

export interface StoredPageState {
  pageId: string;
  stateString: string;
  messageData: string;
}

export interface SlashasaurusClientOptions {
  /** Milliseconds that a page stays in memory after its last use. */
  pageTtl?: number;
  /** A mirror: it gets each state that Quire has stored. */
  storePageState?(messageId: string, pageId: string, state: string, messageData: string): Awaitable<unknown>;
  /** A fallback: it is asked about a message that Quire has no page for. */
  getPageState?(messageId: string): Awaitable<StoredPageState | null | undefined>;
  skipValidationAndTransformationForAutocomplete?: boolean;
  /** Becomes `client.logger`. Quire's own messages go to the Worker's log. */
  logger?: Pick<Console, "debug" | "info" | "error">;
}

interface ClientSettings extends SlashasaurusClientOptions {
  allowedMentions?: MentionOptions;
  /** The server that commands are registered in, when they are not global. */
  guildId?: string;
  skipsRegistration?: boolean;
}

/** What the app's client was given. A Worker serves one bot, so there is one set. */
export const clientSettings: ClientSettings = {};
