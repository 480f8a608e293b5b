import { type Delivery, deliver } from "../delivery.ts";
import type { Answer, Exchange } from "../exchange.ts";
import type { Message, RestCall } from "../model.ts";
import { Flag, hasFlag } from "../protocol.ts";
import { controlsOf } from "../reading.ts";
import type { Control } from "../rules/controls.ts";
import type { Modal } from "../rules/modal.ts";
import { textOf } from "../text-of.ts";
import { waitUntil } from "../wait.ts";
import type { World } from "../world.ts";

/** Text that a message contains, a pattern that its text matches, or a test of your own. */
export type Expectation = string | RegExp | ((message: Message) => unknown);

export function meets(message: Message, expected: Expectation): boolean {
  if (typeof expected === "function") return Boolean(expected(message));
  return typeof expected === "string" ? textOf(message).includes(expected) : textOf(message).search(expected) >= 0;
}

/** Something that a person did, and what the app made of it. Its getters always give the present state. */
export class Interaction {
  readonly #world: World;
  readonly #exchange: Exchange;
  readonly id: string;
  readonly token: string;
  /** What was sent to the app. */
  readonly payload: Record<string, unknown>;
  /** Every try at a first answer, redeliveries' included. */
  readonly answers: readonly Answer[];

  /** @internal */
  constructor(world: World, exchange: Exchange) {
    this.#world = world;
    this.#exchange = exchange;
    ({ id: this.id, token: this.token, payload: this.payload, answers: this.answers } = exchange);
  }

  /** The reply, or the message that a click updated. Throws if there is none. */
  get message(): Message {
    const { originalId, summary, modal } = this.#exchange;
    const message = this.#world.messages.get(originalId ?? "");
    if (message) return message;
    const instead = modal ? `it opened the modal "${modal.title}"` : "none was sent";
    throw new Error(`${summary} has no message: ${originalId ? "it was deleted" : instead}.`);
  }

  get text(): string {
    return textOf(this.message);
  }

  get controls(): Control[] {
    return controlsOf(this.message);
  }

  get isEphemeral(): boolean {
    return hasFlag(this.message, Flag.ephemeral);
  }

  get modal(): Modal | undefined {
    return this.#exchange.modal;
  }

  get followUps(): Message[] {
    return this.#exchange.followUpIds.flatMap((id) => this.#world.messages.get(id) ?? []);
  }

  /** The REST calls that were made with its token. */
  get calls(): RestCall[] {
    return this.#world.calls.filter(({ path }) => path.includes(this.token));
  }

  get answeredInMs(): number | null {
    return this.#exchange.answeredInMs;
  }

  /** Why Discord would show "This interaction failed". */
  get failure(): string | null {
    return this.#exchange.failure;
  }

  /** Waits until its message or a follow-up is as expected; with nothing given, until it has stopped "thinking". */
  waitFor(expected: Expectation = (message) => !hasFlag(message, Flag.loading)): Promise<Message> {
    const shown = (): Message[] => {
      const original = this.#world.messages.get(this.#exchange.originalId ?? "");
      return original ? [original, ...this.followUps] : this.followUps;
    };
    const describe = (): string => {
      const refusals = this.calls.flatMap(({ method, problem }) =>
        problem ? `${method} was refused: ${problem}` : [],
      );
      return [`${expected} after ${this.#exchange.summary}. There is:`, ...shown().map(textOf), ...refusals].join("\n");
    };
    return waitUntil(() => shown().find((message) => meets(message, expected)), this.#world.rules.waitMs, describe);
  }

  /** Sends the very same interaction again. The answer has an effect only if none was accepted before. */
  async redeliver(): Promise<Delivery> {
    return Promise.race(await deliver(this.#world, this.#exchange));
  }

  /** Makes its 15 minutes be over. */
  expireToken(): void {
    this.#exchange.expiresAt = 0;
  }
}

/** Discord would show "This interaction failed" or "The application did not respond". */
export class InteractionFailed extends Error {
  override readonly name = "InteractionFailed";
  readonly interaction: Interaction;

  /** @internal */
  constructor(summary: string, interaction: Interaction) {
    super(`${summary} failed. ${interaction.failure}`);
    this.interaction = interaction;
  }
}
