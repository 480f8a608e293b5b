import type { PageMessage } from "../../sdk/discord/pages/home.ts";
import type { Draft, EditToken } from "../../sdk/discord/pages/objects.ts";
import type { Snapshot } from "../../sdk/discord/pages/serialize.ts";

/** What a page shows. */
export interface Appearance extends Snapshot {
  fingerprint: string;
  /** Clicks on earlier revisions were made on another page, or on another version of its code. */
  trustedFrom: number;
}

/** The one value that a click writes. */
export interface StoredPage extends Appearance {
  v: 1;
  instance: string;
  /** Rises whenever the page looks different. */
  revision: number;
  /** The revision that Discord is known to show, or 0. */
  shown: number;
  /** `converted` began as a classic message, whose content each edit must clear. */
  layout: "classic" | "v2" | "converted";
  message: PageMessage;
  /** The newest token that can edit the message. */
  token: EditToken | null;
  interactionId: string | null;
  openerId: string | null;
  origin: string;
  /** Edits that have failed in a row, and the earliest time for the next. */
  failures: number;
  editAfter: number;
  expiresAt: number | null;
  /** What is to be done to the message before the page is forgotten. */
  ending: "disable" | "blank" | "delete" | null;
  /** Discord says that the message no longer exists. */
  isDeleted: boolean;
  /** What to go back to if this click, which has stored part of its work, has to be run again. */
  undo: (Appearance & { interactionId: string }) | null;
  /** The newest interactions that have run, and how many full lists came before them. */
  recent: string[];
  spills: number;
}

export function newStoredPage({ isLayout, ...draft }: Draft): StoredPage {
  return {
    ...draft,
    v: 1,
    revision: 1,
    trustedFrom: 1,
    shown: 1,
    layout: isLayout ? "v2" : "classic",
    failures: 0,
    editAfter: 0,
    expiresAt: null,
    ending: null,
    isDeleted: false,
    undo: null,
    recent: [],
    spills: 0,
  };
}

export function appearanceOf({ pageId, state, fingerprint, trustedFrom }: StoredPage): Appearance {
  return { pageId, state, fingerprint, trustedFrom };
}
