import { requireAccess } from "../../../core/access.ts";
import { QuireError } from "../../../core/errors.ts";
import { limits } from "../../../core/limits/index.ts";
import type { Scope } from "../../../core/scope.ts";
import { recordEnd } from "../../../core/tools/history.ts";
import { sendNotice } from "../../../core/tools/notify.ts";
import { isOpen } from "../../../core/tools/schemas.ts";
import type { Params } from "../../../core/view/actions.ts";
import type { Outcome, Submission } from "../../../core/view/source.ts";
import type { View } from "../../../core/view/view.ts";
import type { Action } from "../../../sdk/tools/routes.ts";
import { createScope } from "../../scope.ts";
import type { Facts } from "../handling.ts";
import { enterSite, type Site } from "../site.ts";
import { findEntry } from "../trees/entries.ts";
import { addressOf, runTarget } from "../trees/tree.ts";
import { Changes } from "./changes.ts";
import { Execution } from "./execution.ts";
import { CANCEL_COMMAND, type Caller, type RunState, readAnswerCommand } from "./protocol.ts";
import { Queue } from "./queue.ts";
import type { Transcript } from "./transcript.ts";
import { runView } from "./view.ts";

type Refusal = Omit<Extract<Outcome, { status: "refused" }>, "status" | "view">;

/** One run as its owner meets it: its transcript, and its handler if that is still in memory. */
export class Run {
  readonly transcript: Transcript;
  execution: Execution | undefined;
  readonly #changes = new Changes();
  readonly #answers = new Queue();
  #seenRevision = 0;

  constructor(transcript: Transcript) {
    this.transcript = transcript;
  }

  get state(): RunState {
    const { route, status } = this.transcript.run;
    return { route, status, revision: this.#changes.revision };
  }

  /** For housekeeping, which is done for nobody. */
  get scope(): Scope {
    const { workspace, origin } = this.transcript.run;
    return createScope({ workspace, origin, viewer: null });
  }

  execute(site: Site, action: Action, facts: Facts): void {
    let { status } = this.transcript.run;
    const onChange = (): void => {
      this.#changes.announce();
      if (status === this.state.status) return;
      status = this.state.status;
      site.scope.defer(this.recordEnd());
      if (action.backgroundable && status !== "running") site.scope.defer(this.#tellOwnerIfAway(site));
    };
    this.execution = new Execution({ site, action, facts, transcript: this.transcript, onChange });
    site.scope.defer(this.execution.run());
  }

  /** Lets in only the owner, and only while the action's rule still allows them. */
  async admit(caller: Caller): Promise<Site> {
    const { mount, route, user, policy } = this.transcript.run;
    const site = await enterSite(createScope(caller), mount);
    if (site.viewer.id !== user.id) throw new QuireError("FORBIDDEN", "This run belongs to the user who started it.");
    requireAccess(findEntry(site.tree, route)?.policy ?? policy, site.viewer);
    return site;
  }

  async view(site: Site, params: Params): Promise<View> {
    this.#seenRevision = this.#changes.revision;
    if (!isOpen(this.state.status)) this.execution?.keepWaiting();
    const { redirect } = this.transcript.run;
    // Once only, so that the back button leads to the run and not onward again.
    if (redirect?.isPending) this.transcript.update({ redirect: { ...redirect, isPending: false } });
    const view = await runView(site, this.transcript, params, this.execution);
    return redirect?.isPending ? { ...view, goTo: redirect.to, isReplaced: redirect.replaces } : view;
  }

  async perform(site: Site, params: Params, submission: Submission, patienceMs: number): Promise<Outcome> {
    if (submission.command === CANCEL_COMMAND) {
      this.execution?.end("canceled");
      return { status: "done" };
    }
    const refusal = await this.#answers.add(() => this.#answer(submission));
    await this.nextStep(patienceMs);
    if (refusal)
      return { status: "refused", ...refusal, view: await runView(site, this.transcript, params, this.execution) };
    return { status: "done" };
  }

  /** Waits until the handler has asked something, sent its owner elsewhere, or ended. */
  nextStep(patienceMs: number): Promise<void> {
    const hasPaused = (): boolean =>
      this.state.status !== "running" || Boolean(this.transcript.run.redirect?.isPending);
    return this.#changes.until(hasPaused, patienceMs);
  }

  async changed(revision: number, timeoutMs: number): Promise<RunState> {
    await this.#changes.until(() => this.state.revision !== revision || !isOpen(this.state.status), timeoutMs);
    // Progress comes in bursts. A moment's pause reports them as one change.
    await this.nextStep(limits.tools.progressIntervalMs);
    return this.state;
  }

  /** Puts the end of the run in the history, if it has ended and that is not there yet. */
  async recordEnd(): Promise<void> {
    if (isOpen(this.state.status) || this.transcript.run.isRecorded) return;
    await recordEnd(this.scope, this.transcript.entry);
    this.transcript.update({ isRecorded: true });
  }

  async #answer(submission: Submission): Promise<Refusal | undefined> {
    const asked = readAnswerCommand(submission.command);
    if (!asked) return { message: "That button is not one of this run's." };
    if (this.transcript.steps[asked.step]?.nonce === submission.nonce) return undefined;

    const { execution } = this;
    const step = execution?.conversation.openStep;
    if (!execution || step?.index !== asked.step || step.isMisaddressed(submission)) return this.#tooLate();
    if (!step.buttons[asked.button]) return { message: "That choice was not offered." };
    execution.keepWaiting();
    if (await execution.within((conversation) => conversation.answer(submission, asked.button))) return undefined;
    this.#changes.announce();
    return isOpen(this.state.status)
      ? { message: step.error ?? "Check the answers that are marked." }
      : this.#tooLate();
  }

  #tooLate(): Refusal {
    const { status } = this.state;
    if (isOpen(status))
      return { code: "CONFLICT", message: "That step is no longer open, so this answer was not used." };
    return {
      code: status === "expired" ? "EXPIRED" : "CONFLICT",
      message: "The run had ended, so this answer was not used.",
    };
  }

  async #tellOwnerIfAway({ scope, mount, viewer }: Site): Promise<void> {
    const { id, name, status } = this.transcript.run;
    const { revision } = this.#changes;
    await scheduler.wait(limits.tools.unseenMs);
    if (!viewer.email || this.#seenRevision >= revision || this.state.status !== status) return;
    const title = status === "waiting" ? `${name} needs your answer` : `${name} has ended: ${status}`;
    await sendNotice(scope, { title, message: `${title}.\n${addressOf(scope, runTarget(mount, id))}` });
  }
}
