// An inline reply has no id, so its page is stored as a draft under the interaction's. The message's object
// copies the draft, and only then tells it to go: a crash between any two steps leaves at least one copy.
import { env } from "cloudflare:workers";
import type { APIMessage } from "discord-api-types/v10";
import { limits } from "../../core/limits/index.ts";
import { currentScope } from "../../sdk/current-scope.ts";
import { loadApp } from "../../sdk/discord/app.ts";
import type { PageInteraction } from "../../sdk/discord/interactions/create.ts";
import { type Draft, draftName, type Sighting } from "../../sdk/discord/pages/objects.ts";
import { hasFlag } from "../../sdk/discord/wire/message.ts";
import { Flag } from "../../sdk/discord/wire/protocol.ts";
import { requirePageClass } from "../../workers/interactions/catalogue.ts";
import type { PageHost } from "./host.ts";
import { newStoredPage, type StoredPage } from "./stored-page.ts";

export function sightingOf({ raw, channelId, guildId }: PageInteraction): Sighting {
  const message = raw.message as APIMessage;
  const [isEphemeral, createdBy] = [hasFlag(message, Flag.ephemeral), message.interaction_metadata?.id];
  return { id: message.id, channelId: message.channel_id ?? channelId, guildId, isEphemeral, createdBy };
}

/** Makes the draft of an instance this message's page. With `mayRecall`, the app's mirror is asked next. */
export async function adopt(host: PageHost, instance: string, seen: Sighting, mayRecall: boolean): Promise<void> {
  await loadApp();
  const draft = env.MESSAGE_PAGES.getByName(draftName(instance));
  const handed: StoredPage | undefined = instance ? await draft.handOver(seen) : undefined;
  const page = handed ?? (mayRecall ? await host.mirror.recall(seen, currentScope().origin) : undefined);
  if (!page) return;

  const { id, channelId, guildId, isEphemeral, isFollowUp } = seen;
  const token = page.token && isFollowUp ? { ...page.token, target: id } : page.token;
  host.storage.put({ ...page, token, message: { id, channelId, guildId, isEphemeral } });
  if (page.expiresAt !== null) host.storage.wakeBy(page.expiresAt);
  host.mirror.reflect();
  if (handed) currentScope().defer(draft.discard());
}

/** The draft's side. */
export class Drafts {
  readonly #host: PageHost;

  constructor(host: PageHost) {
    this.#host = host;
  }

  async create(draft: Draft): Promise<void> {
    const Kind = await requirePageClass(draft.pageId);
    await this.#host.queue.run(() => {
      this.#host.cache.drop();
      this.#host.storage.put(newStoredPage(draft));
      this.#host.extendLife(Kind);
    });
  }

  discard(): Promise<void> {
    return this.#host.queue.run(() => this.#host.forget());
  }

  /** A draft goes to one message only, and only to one that its own interaction made. */
  handOver({ id, createdBy }: Sighting): Promise<StoredPage | undefined> {
    const { queue, storage, publisher } = this.#host;
    return queue.run(async () => {
      const isAnothers = createdBy !== undefined && createdBy !== storage.page?.interactionId;
      if (!storage.page || isAnothers || (storage.note("moved")?.messageId ?? id) !== id) return undefined;
      storage.putNote("moved", { v: 1, messageId: id, until: Date.now() + limits.discord.receiptMs });
      await publisher.lastEdit;
      return storage.page;
    });
  }

  /** Finishes a handover that a crash cut short. */
  async tidy(): Promise<void> {
    const { storage } = this.#host;
    const moved = storage.note("moved");
    if (moved && storage.page && moved.until <= Date.now()) {
      const { instance, message } = storage.page;
      await env.MESSAGE_PAGES.getByName(moved.messageId).adopt(instance, { ...message, id: moved.messageId });
      await this.discard();
    }
    storage.dropNoteIfOld("moved");
  }
}
