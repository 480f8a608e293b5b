import type { Sighting } from "../../sdk/discord/pages/objects.ts";
import { Queue } from "../../sdk/discord/queue.ts";
import { clientSettings } from "../../sdk/discord/settings.ts";
import { reportFailure } from "../../sdk/discord/wire/notices.ts";
import type { Storage } from "./storage.ts";
import { newStoredPage, type StoredPage } from "./stored-page.ts";

/** The app's own copy of page states, through `storePageState` and `getPageState`. Both are optional. */
export class Mirror {
  readonly #storage: Storage;
  readonly #writes = new Queue();

  constructor(storage: Storage) {
    this.#storage = storage;
  }

  /** Copies the stored state, in the background: a slow or broken mirror never holds up a click. */
  reflect(): void {
    const isWriteWaiting = this.#writes.length > 1;
    if (!clientSettings.storePageState || isWriteWaiting) return;
    this.#writes.run(() => this.#write()).catch((error: unknown) => reportFailure("storePageState", error));
  }

  async #write(): Promise<void> {
    const { page } = this.#storage;
    if (!page?.message.id) return;
    const { v, instance, revision, trustedFrom, fingerprint, layout, openerId, expiresAt } = page;
    const { id: messageId, channelId, guildId } = page.message;
    const quire = { v, instance, revision, trustedFrom, fingerprint, layout, openerId, expiresAt };
    const messageData = JSON.stringify({ guildId, channelId, messageId, quire });
    await clientSettings.storePageState?.(messageId, page.pageId, page.state, messageData);
  }

  /** A state that slashasaurus stored comes with no fingerprint, so its first click refreshes the message. */
  async recall(message: Sighting, origin: string): Promise<StoredPage | undefined> {
    const found = this.#storage.isBuried ? undefined : await clientSettings.getPageState?.(message.id);
    if (!found) return undefined;
    const unknown = { instance: "recalled", fingerprint: "", token: null, interactionId: null, openerId: null };
    const { pageId, stateString: state, messageData } = found;
    const page = newStoredPage({ ...unknown, pageId, state, message, origin, isLayout: false });
    return { ...page, ...ownPartOf(messageData), shown: 0 };
  }
}

function ownPartOf(messageData: string): Partial<StoredPage> | undefined {
  try {
    return JSON.parse(messageData).quire;
  } catch {
    return undefined;
  }
}
