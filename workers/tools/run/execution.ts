import type { Json } from "../../../core/json.ts";
import { limits } from "../../../core/limits/index.ts";
import { SECOND } from "../../../core/limits/units.ts";
import { formatDuration } from "../../../core/rate-limit.ts";
import { cut } from "../../../core/text.ts";
import { sendNotice } from "../../../core/tools/notify.ts";
import { isOpen, type RunStatus } from "../../../core/tools/schemas.ts";
import type { ActionCtx, Handling } from "../../../sdk/tools/context.ts";
import { IOError } from "../../../sdk/tools/errors.ts";
import { io } from "../../../sdk/tools/io.ts";
import { toJson } from "../../../sdk/tools/parts/values.ts";
import type { Prompt } from "../../../sdk/tools/prompt.ts";
import type { Action } from "../../../sdk/tools/routes.ts";
import { describeError, type Facts, redirectTarget, reportError, runAppCode } from "../handling.ts";
import { valueNodes } from "../screens/parts.ts";
import { placeIn, type Site } from "../site.ts";
import { addressOf, targetIn } from "../trees/tree.ts";
import { Conversation } from "./conversation.ts";
import { Progress } from "./progress.ts";
import type { StoredRun, Transcript } from "./transcript.ts";
import { uploadFolderOf } from "./uploads.ts";

interface Setting {
  site: Site;
  action: Action;
  facts: Facts;
  transcript: Transcript;
  /** Called whenever the run's view has changed. */
  onChange(): void;
}

function logTextOf(value: unknown): string {
  if (typeof value === "string") return value;
  if (value instanceof Error) return `${value.name}: ${describeError(value).message}`;
  return typeof value === "object" ? JSON.stringify(toJson(value), null, 2) : String(value);
}

function answerWaitOf({ site, action }: Setting): number {
  const set = Number(site.scope.env.QUIRE_TOOL_WAIT_SECONDS) * SECOND;
  if (set > 0) return Math.min(set, limits.tools.runMs);
  return action.backgroundable ? limits.tools.backgroundAnswerWaitMs : limits.tools.answerWaitMs;
}

function abridged(result: Json): Json {
  const json = JSON.stringify(result);
  const most = limits.tools.historyResultBytes;
  return json.length > most ? cut(json, most) : result;
}

/** An action's handler, from its one and only call to its end. It exists only in memory. */
export class Execution implements Handling {
  readonly ctx: ActionCtx;
  readonly conversation: Conversation;
  readonly progress: Progress;
  /** Until this is false, the run's Durable Object must stay in memory. */
  isAlive = true;
  readonly #setting: Setting;
  readonly #deadline = Date.now() + limits.tools.runMs;
  #hasReturned = false;
  #timer: ReturnType<typeof setTimeout> | null = null;

  constructor(setting: Setting) {
    const { site, transcript, onChange } = setting;
    const uploadFolder = uploadFolderOf(transcript.run);
    this.#setting = setting;
    this.progress = new Progress(onChange);
    this.conversation = new Conversation(
      transcript,
      (id, params = {}) => ({ ...placeIn(site, id, params), uploadFolder }),
      (status) => this.#become({ status }),
    );
    this.ctx = this.#context();
  }

  ask(prompt: Prompt): Promise<unknown> {
    return this.conversation.ask(prompt);
  }

  /** Validators, searches and `getData` are called from later requests, and need `ctx` as much as the handler does. */
  within<Result>(work: (conversation: Conversation) => Result): Result {
    return runAppCode(this.#setting.site, this, () => work(this.conversation));
  }

  async run(): Promise<void> {
    const { site, action, transcript } = this.#setting;
    this.keepWaiting();
    try {
      // Awaited inside, since a handler may return an `io` call, which looks for its run only when it is awaited.
      this.#succeed(await this.within(async () => await action.handler(io, this.ctx)));
    } catch (error) {
      const wasStopped = error instanceof IOError && ["CANCELED", "TRANSACTION_CLOSED"].includes(error.kind);
      const failed = { error, route: transcript.run.route, routeDefinition: action };
      const reported = wasStopped ? undefined : this.within(() => reportError(site, this.ctx, failed));
      this.#fail(error);
      await reported;
    }
    this.#hasReturned = true;
    this.keepWaiting();
  }

  end(status: RunStatus, more: Partial<StoredRun> = {}): void {
    if (!isOpen(this.#setting.transcript.run.status)) return;
    this.conversation.close(`The run has ended: ${status}.`);
    this.#become({ status, endedAt: new Date().toISOString(), ...more });
  }

  /** Restarts the one timer, which also keeps the object in memory while it is pending. */
  keepWaiting(): void {
    const { status } = this.#setting.transcript.run;
    const [answerWait, timeLeft] = [answerWaitOf(this.#setting), this.#deadline - Date.now()];
    clearTimeout(this.#timer);
    if (isOpen(status)) {
      const isUnanswered = status === "waiting" && answerWait < timeLeft;
      const message = isUnanswered
        ? `It had no answer for ${formatDuration(answerWait)}.`
        : `It passed the limit of ${formatDuration(limits.tools.runMs)} for one run.`;
      const expire = (): void => this.end("expired", { error: { name: "Expired", message } });
      this.#timer = setTimeout(expire, isUnanswered ? answerWait : timeLeft);
      return;
    }
    // An ended run stays a while if it has tables to page, or a handler that is still tidying up.
    this.isAlive = !this.#hasReturned || this.conversation.hasLiveExhibits;
    if (this.isAlive) this.#timer = setTimeout(() => this.#release(), limits.tools.answerWaitMs);
  }

  #release(): void {
    this.isAlive = false;
  }

  #succeed(returned: unknown): void {
    const { transcript } = this.#setting;
    if (!isOpen(transcript.run.status)) return;
    transcript.putResult(valueNodes("result", "Result", returned));
    const result = abridged(this.conversation.secrets.hideIn(toJson(returned)));
    this.end(transcript.run.redirect ? "redirected" : "succeeded", { result });
  }

  #fail(thrown: unknown): void {
    const brief = (text: string): string => cut(this.conversation.secrets.hide(text), limits.tools.historyTextLength);
    const { name, message, cause } = describeError(thrown);
    this.end("failed", { error: { name, message: brief(message), cause: cause && brief(cause) } });
  }

  #become(changes: Partial<StoredRun>): void {
    this.#setting.transcript.update(changes);
    this.progress.clear();
    this.keepWaiting();
    this.#setting.onChange();
  }

  #context(): ActionCtx {
    const { site, facts, transcript, onChange } = this.#setting;
    const { route, query } = transcript.run;
    return {
      ...facts,
      action: { slug: route, url: addressOf(site.scope, targetIn(site.mount, route, query)) },
      loading: this.progress.loading,
      notify: (notice) => sendNotice(site.scope, notice),
      log: async (...args) => {
        transcript.log(this.conversation.secrets.hide(args.map(logTextOf).join(" ")));
        onChange();
      },
      redirect: async (link) => {
        transcript.update({ redirect: { to: redirectTarget(site, link), isPending: true, replaces: link.replace } });
        onChange();
      },
    };
  }
}
