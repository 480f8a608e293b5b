import { env } from "cloudflare:workers";
import type { APIMessage } from "discord-api-types/v10";
import { limits } from "../../core/limits/index.ts";
import type { EditToken } from "../../sdk/discord/pages/objects.ts";
import { privateNotice } from "../../sdk/discord/wire/message.ts";
import { NOTICES, reportFailure } from "../../sdk/discord/wire/notices.ts";
import { ErrorNumber } from "../../sdk/discord/wire/protocol.ts";
import { callDiscordOnce, DiscordAPIError, route } from "../../sdk/discord/wire/rest.ts";
import { editOf } from "./edits.ts";
import type { PageHost } from "./host.ts";
import type { StoredPage } from "./stored-page.ts";
import { Turn } from "./turn.ts";

const most = limits.discord;
const UNAUTHORIZED = 401;

interface EditRoute {
  path: string;
  token?: EditToken;
}

/** The newest live token, or else the bot's own route, which cannot reach an ephemeral message. */
function routeTo({ token, message }: StoredPage): EditRoute | undefined {
  if (token && Date.now() - token.receivedAt < most.tokenLifeMs) {
    return { path: route`/webhooks/${token.applicationId}/${token.value}/messages/${token.target}`, token };
  }
  if (message.id && !message.isEphemeral) return { path: route`/channels/${message.channelId}/messages/${message.id}` };
  return undefined;
}

/**
 * Edits the message until it shows the stored page. One edit is in flight at a time and each sends the newest
 * render, so changes merge. All that it needs is stored, so an alarm carries on after a crash.
 */
export class Publisher {
  readonly #host: PageHost;
  #isRunning = false;
  #hasWarnedOfAge = false;
  #lastInlineAt = 0;
  #answersHaveRaced = false;
  /** The edit that is in flight, or the last one. It never rejects. */
  lastEdit: Promise<void> = Promise.resolve();

  constructor(host: PageHost) {
    this.#host = host;
  }

  get canEdit(): boolean {
    return this.#host.storage.page !== undefined && routeTo(this.#host.storage.page) !== undefined;
  }

  /** A new change or a new token deserves new tries. */
  renewAttempts(): void {
    if (this.#host.storage.page?.failures === most.editAttempts) this.#host.storage.update({ failures: 0 });
  }

  /**
   * Notes that a click was answered with the newest render. Answers to clicks that overlap travel apart, and
   * Discord may apply them in any order, so one edit follows a burst to make sure of the newest.
   */
  sentInline(arrivedAt: number): void {
    const { storage } = this.#host;
    if (!storage.page) return;
    this.#answersHaveRaced ||= arrivedAt < this.#lastInlineAt;
    if (this.#answersHaveRaced) {
      // Each answer puts the edit off, or the edit could overtake the last answers of a long burst.
      storage.update({ editAfter: Math.max(storage.page.editAfter, Date.now() + most.editIntervalMs) });
    }
    this.#lastInlineAt = Date.now();
    const shown = this.#answersHaveRaced ? 0 : storage.page.revision;
    if (shown !== storage.page.shown) storage.update({ shown, failures: 0 });
  }

  publish(): void {
    const page = this.#due();
    if (page) this.#host.storage.wakeBy(Math.max(page.editAfter, Date.now() + most.watchdogMs));
    if (this.#isRunning) return;
    if (page) void this.#run();
    else this.#forgetIfEnded();
  }

  #due(): StoredPage | undefined {
    const { page } = this.#host.storage;
    if (!page || page.shown === page.revision || page.isDeleted || page.failures >= most.editAttempts) return undefined;
    return this.#host.isActive && this.canEdit ? page : undefined;
  }

  #forgetIfEnded(): void {
    if (this.#host.storage.page?.ending && this.#host.isActive) this.#host.forget();
  }

  async #run(): Promise<void> {
    this.#isRunning = true;
    try {
      for (let page = this.#due(); page; page = this.#due()) {
        const waitMs = Math.max(page.editAfter - Date.now(), most.answerLeadMs);
        if (waitMs > most.watchdogMs) return this.#host.storage.wakeBy(page.editAfter);
        await scheduler.wait(waitMs);
        await this.#wakePage();
        if ((this.#host.storage.page?.editAfter ?? 0) > page.editAfter) continue;
        this.lastEdit = this.#attempt();
        await this.lastEdit;
      }
      this.#forgetIfEnded();
    } finally {
      this.#isRunning = false;
    }
  }

  async #wakePage(): Promise<void> {
    const host = this.#host;
    const ending = host.storage.page?.ending;
    if (host.drawing || ending === "blank" || ending === "delete") return;
    const turn = new Turn(host, null);
    await host.queue
      .run(() => host.takeTurn(turn, async () => void (await turn.wake())))
      .catch((error: unknown) => reportFailure(`Waking page "${host.storage.page?.pageId}"`, error));
  }

  async #attempt(): Promise<void> {
    const { storage, drawing } = this.#host;
    const page = this.#due();
    const way = page && routeTo(page);
    if (!page || !way) return;
    const edit = editOf(page, drawing);
    this.#answersHaveRaced = false;
    try {
      if (!edit && page.ending !== "delete") throw new Error("The page could not be rendered.");
      const seen = await callDiscordOnce<APIMessage>(
        { method: edit ? "PATCH" : "DELETE", path: way.path, ...edit },
        env,
      );
      // If a click was answered meanwhile, this edit may have landed on top of it, and `shown` says so.
      const shown = page.ending === storage.page?.ending && !this.#answersHaveRaced ? page.revision : 0;
      storage.update({ shown, failures: 0, editAfter: Date.now() + most.editIntervalMs });
      if (!page.message.id && seen.id && !page.ending) this.#introduce(page, seen.id);
    } catch (error) {
      this.#onFailure(error, way);
    }
  }

  /** An edit of a draft has revealed its message's id. */
  #introduce({ instance, message }: StoredPage, id: string): void {
    env.MESSAGE_PAGES.getByName(id)
      .adopt(instance, { ...message, id })
      .catch((error: unknown) => reportFailure("Adopting a page", error));
  }

  #onFailure(error: unknown, { token }: EditRoute): void {
    const { storage } = this.#host;
    const failures = (storage.page?.failures ?? 0) + 1;
    const refusal = error instanceof DiscordAPIError ? error : undefined;
    const isStillUnknown = refusal?.code === ErrorNumber.unknownWebhook && failures >= most.requestAttempts;

    if (refusal?.code === ErrorNumber.unknownMessage || refusal?.code === ErrorNumber.unknownChannel) {
      const expiresAt = Date.now() + most.deletedPageMs;
      storage.update({ isDeleted: true, expiresAt });
      storage.wakeBy(expiresAt);
    } else if (
      token &&
      (isStillUnknown || refusal?.code === ErrorNumber.badToken || refusal?.status === UNAUTHORIZED)
    ) {
      if (storage.page?.token === token) storage.update({ token: null, failures: 0 });
    } else if (refusal?.isTemporary && failures < most.editAttempts) {
      storage.update({ shown: 0, failures, editAfter: Date.now() + refusal.waitMs(failures) });
      if (refusal.code === ErrorNumber.oldMessageEdits && token) this.#warnOfAge(token);
    } else {
      storage.update({ shown: 0, failures: most.editAttempts });
      reportFailure(`Editing the message of page "${storage.page?.pageId}"`, error);
    }
  }

  #warnOfAge({ applicationId, value }: EditToken): void {
    if (this.#hasWarnedOfAge) return;
    this.#hasWarnedOfAge = true;
    const path = route`/webhooks/${applicationId}/${value}`;
    callDiscordOnce({ method: "POST", path, ...privateNotice(NOTICES.oldMessage) }, env).catch(() => undefined);
  }
}
