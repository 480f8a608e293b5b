import { acceptAnswer } from "./callbacks.ts";
import { NotPossible, Refusal } from "./errors.ts";
import type { Exchange } from "./exchange.ts";
import { signedHeaders } from "./keys.ts";
import { readBody } from "./rest/body.ts";
import type { World } from "./world.ts";

/** What the endpoint answered over HTTP. The status is 0 when it could not be reached. */
export interface Delivery {
  status: number;
  body: unknown;
}

/** A late answer is still read and recorded, for this long. */
const LATE_ANSWER_MS = 30_000;
const QUOTED_CHARACTERS = 300;

/** Sends an interaction. Resolves once it is answered or has failed, with HTTP exchanges that may still be going. */
export async function deliver(world: World, exchange: Exchange): Promise<Promise<Delivery>[]> {
  const { endpoint, rules } = world;
  if (!endpoint) throw new NotPossible("The stand-in has nowhere to send interactions: set its `endpoint`.");

  const isOpen = (): boolean => exchange.answeredInMs === null && !exchange.failure;
  function fail(reason: string): void {
    if (isOpen()) exchange.failure = reason;
    for (const wake of exchange.waiting.splice(0)) wake();
  }

  // A redelivery of an interaction that was never answered gets a deadline of its own.
  if (exchange.failure) Object.assign(exchange, { failure: null, sentAt: Date.now() });
  const deadline = setTimeout(fail, rules.deadlineMs, `The app did not answer within ${rules.deadlineMs} ms.`);
  const deliveries = Array.from({ length: rules.deliveries }, () => post(world, endpoint, exchange, fail));
  world.changed();

  if (isOpen()) await new Promise<void>((wake) => exchange.waiting.push(wake));
  clearTimeout(deadline);
  world.changed();
  return deliveries;
}

async function post(world: World, url: string, exchange: Exchange, fail: (reason: string) => void): Promise<Delivery> {
  const body = JSON.stringify(exchange.payload);
  const delivery: Delivery = { status: 0, body: null };
  try {
    const signal = AbortSignal.timeout(world.rules.deadlineMs + LATE_ANSWER_MS);
    const headers = signedHeaders(world.keys, body);
    const response = await fetch(url, { method: "POST", headers, body, redirect: "manual", signal });
    delivery.status = response.status;
    if (response.status === 200) {
      const answer = await readBody(response);
      delivery.body = answer.json;
      acceptAnswer(world, exchange, answer, "inline");
      return delivery;
    }
    // Any other success means that the answer comes by the callback route.
    const text = await response.text();
    delivery.body = text;
    if (!response.ok) fail(`The app answered with HTTP ${response.status}: ${text.slice(0, QUOTED_CHARACTERS)}`);
  } catch (error) {
    const { message, cause } = error as Error;
    if (error instanceof Refusal) fail(`Discord refused the app's answer: ${message}`);
    else fail(`The app could not be reached: ${cause instanceof Error ? cause.message : message}`);
  }
  return delivery;
}
