import { QuireError } from "../../../core/errors.ts";
import { limits } from "../../../core/limits/index.ts";
import type { Params } from "../../../core/view/actions.ts";
import type { Option } from "../../../core/view/inputs.ts";
import type { ViewNode } from "../../../core/view/nodes.ts";
import type { Submission } from "../../../core/view/source.ts";
import type { Download } from "../../../sdk/tools/component.ts";
import { IOError } from "../../../sdk/tools/errors.ts";
import type { Prompt } from "../../../sdk/tools/prompt.ts";
import { describeError } from "../handling.ts";
import { notHere } from "../screens/parts.ts";
import type { Exhibit } from "./exhibit.ts";
import { Queue } from "./queue.ts";
import { Secrets } from "./secrets.ts";
import { type Locate, Step } from "./step.ts";
import type { Transcript } from "./transcript.ts";

interface Waiting extends PromiseWithResolvers<unknown> {
  step: Step;
}

/** The steps of a run whose handler is in memory: it shows what is asked, and hands back what is answered. */
export class Conversation {
  readonly secrets = new Secrets();
  readonly #transcript: Transcript;
  readonly #locate: Locate;
  readonly #onTurn: (status: "waiting" | "running") => void;
  readonly #asked = new Queue();
  readonly #liveExhibits = new Map<string, Exhibit>();
  #waiting: Waiting | undefined;
  #isClosed = false;

  constructor(transcript: Transcript, locate: Locate, onTurn: (status: "waiting" | "running") => void) {
    this.#transcript = transcript;
    this.#locate = locate;
    this.#onTurn = onTurn;
  }

  get openStep(): Step | undefined {
    return this.#waiting?.step;
  }

  get hasLiveExhibits(): boolean {
    return this.#liveExhibits.size > 0;
  }

  /** Calls that are awaited together are shown one after another. */
  ask(prompt: Prompt): Promise<unknown> {
    return this.#asked.add(async () => {
      const step = this.#nextStep(prompt);
      const needsAnswer = await step.open();
      this.#refuseIfClosed();
      for (const exhibit of step.exhibits) if (exhibit.display.isLive) this.#liveExhibits.set(exhibit.id, exhibit);

      const record = step.record(this.secrets);
      this.#transcript.putStep(step.index, needsAnswer ? { ...record, answers: [] } : record);
      this.#waiting = needsAnswer ? { step, ...Promise.withResolvers() } : undefined;
      this.#onTurn(needsAnswer ? "waiting" : "running");
      return this.#waiting ? this.#waiting.promise : step.value;
    });
  }

  /** Gives the open step its answer, unless that is refused. The caller sends one at a time. */
  async answer(submission: Submission, button: number): Promise<boolean> {
    const waiting = this.#waiting;
    const pressed = waiting?.step.buttons[button];
    if (!waiting || !pressed) return false;
    const { step } = waiting;
    await step.read(submission, pressed);
    for (const { question, answer } of step.slots) {
      if (question.field.isSecret && typeof answer === "string") this.secrets.add(answer);
    }

    try {
      if (!(await step.isAcceptable()) || this.#isClosed) return false;
      // Stored before the handler hears of it: nothing that the handler then sends leaves until this is durable.
      this.#transcript.putStep(step.index, { ...step.record(this.secrets), nonce: submission.nonce });
      waiting.resolve(step.value);
    } catch (error) {
      waiting.reject(error);
    }
    this.#waiting = undefined;
    if (!this.#isClosed) this.#onTurn("running");
    return true;
  }

  /** The call that is waiting rejects, and so does any later one. */
  close(reason: string): void {
    this.#isClosed = true;
    this.#waiting?.reject(new IOError("CANCELED", reason));
    this.#waiting = undefined;
  }

  /** Every step so far, with its tables at the pages asked for, and the open one as a form. */
  async draw(params: Params): Promise<ViewNode[]> {
    const open = this.openStep;
    const earlier = this.#transcript.steps.slice(0, open?.index).flatMap((step) => step.nodes);
    const redraw = (node: ViewNode): Promise<ViewNode[]> | ViewNode[] =>
      this.#liveExhibits.get(node.id)?.draw(this.#locate(node.id, params)) ?? [node];
    return (await Promise.all([...earlier.map(redraw), open?.form(params) ?? []])).flat();
  }

  async lookup(id: string, query: string): Promise<Option[]> {
    const field = this.openStep?.slots.find((slot) => slot.id === id)?.question.field;
    if (!field?.lookup) throw notHere("search");
    try {
      return await field.lookup(query, this.#locate(id));
    } catch (cause) {
      throw new QuireError("UPSTREAM_FAILED", `The search failed: ${describeError(cause).message}`, { cause });
    }
  }

  download(id: string, params: Params): Download | undefined {
    return this.#liveExhibits.get(id)?.display.download?.(this.#locate(id, params));
  }

  #nextStep(prompt: Prompt): Step {
    this.#refuseIfClosed();
    const index = this.#transcript.steps.length;
    const most = limits.tools.stepsPerRun;
    if (index >= most) throw new IOError("RENDER_ERROR", `A run has at most ${most} steps. Use ctx.log, or a table.`);
    return new Step(index, prompt, this.#locate);
  }

  #refuseIfClosed(): void {
    if (this.#isClosed)
      throw new IOError("TRANSACTION_CLOSED", "The run has ended, so nothing more can be asked or shown.");
  }
}
