import { currentScope } from "../../current-scope.ts";
import type { PageMessage } from "./home.ts";
import type { Snapshot } from "./serialize.ts";

/** An interaction's token, which can edit one message for a while. */
export interface EditToken {
  applicationId: string;
  value: string;
  /** `@original`, or the id of a follow-up. */
  target: string;
  receivedAt: number;
}

/** A page that is about to be sent. */
export interface Draft extends Snapshot {
  instance: string;
  fingerprint: string;
  isLayout: boolean;
  message: PageMessage;
  token: EditToken | null;
  /** The interaction that it answers, and who made that. */
  interactionId: string | null;
  openerId: string | null;
  /** Where the deployment is reached, for work that no request began. */
  origin: string;
}

/** A message as Discord has revealed it. */
export interface Sighting extends PageMessage {
  id: string;
  /** Set when the message is a follow-up, which the token reaches by its id. */
  isFollowUp?: boolean;
  /** The interaction that Discord says made the message. */
  createdBy?: string;
}

/** A page's snapshot and place, or where it went. */
export type Lookup =
  | { status: "found"; snapshot: Snapshot; message: PageMessage }
  | { status: "moved"; messageId: string }
  | { status: "gone" };

/** What a page's Durable Object does for code outside it. */
export interface PageObject {
  create(draft: Draft): Promise<void>;
  /** Forgets a draft that has been adopted, or whose sending failed. */
  discard(): Promise<void>;
  /** Takes over the draft of this instance, unless it has a page already. */
  adopt(instance: string, message: Sighting): Promise<void>;
  read(): Promise<Lookup>;
  /** Replaces the snapshot. No click runs while `edit` does. */
  change(edit: (current: Snapshot) => Promise<Snapshot>): Promise<Lookup>;
  /** Merges into the state, and redraws. */
  merge(state: object | null): Promise<Lookup>;
  close(): Promise<Lookup>;
}

/** The object of a message is named by its id. Until that is known, the page waits in the object of its instance. */
export function draftName(instance: string): string {
  return `interaction:${instance}`;
}

export function pageObject(name: string): PageObject {
  const { env } = currentScope();
  return (env as unknown as { MESSAGE_PAGES: { getByName(name: string): PageObject } }).MESSAGE_PAGES.getByName(name);
}
