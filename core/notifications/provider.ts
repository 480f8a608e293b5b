import type * as z from "zod";
import type { Env, Settings } from "../env.ts";
import { QuireError } from "../errors.ts";
import { limits } from "../limits/index.ts";
import { readBounded } from "../streams.ts";

/** One service that delivers one kind of message. */
export interface Provider<Message> {
  name: string;
  /** The setting that turns it on. */
  setting: keyof Settings;
  /** Whether it takes this message, given that its setting is there. Yes, unless it says. */
  takes?(env: Env, message: Message | undefined): boolean;
  /** Resolves to the service's id for the message, if it gives one. `key` is the value of `setting`. */
  send(env: Env, key: string, message: Message): Promise<string | undefined>;
}

export function requireSetting(env: Env, name: keyof Settings, meaning: string): string {
  const value = env[name];
  if (!value) throw new QuireError("NOT_CONFIGURED", `${name} is not set. Set it to ${meaning}.`);
  return value;
}

export function joinUrl(base: string, path: string): string {
  return base.replace(/\/+$/, "") + path;
}

interface Call<Answer> {
  service: string;
  url: string;
  headers?: Record<string, string>;
  /** Sent as a form if it is one, otherwise as JSON. */
  body: object;
  /** What the service answers when it has taken the message. */
  accepted: z.ZodType<Answer>;
}

const REASON_LENGTH = 300;

/** Posts once and never again: after a timeout the message may have gone, and a repeat would double it. */
export async function callProvider<Answer>(env: Env, call: Call<Answer>): Promise<Answer> {
  const { response, answer } = await exchange(env, call);
  const parsed = call.accepted.safeParse(answer);
  if (response.ok && parsed.success) return parsed.data;

  const reason = `${call.service} refused the message (HTTP ${response.status}): ${reasonIn(answer)}`;
  if (response.status !== 429) throw new QuireError("UPSTREAM_FAILED", reason);
  const retryAfter = Math.ceil(Number(response.headers.get("Retry-After"))) || undefined;
  throw new QuireError("RATE_LIMITED", reason, { retryAfter });
}

async function exchange(env: Env, call: Call<unknown>): Promise<{ response: Response; answer: unknown }> {
  const asked = Number(env.QUIRE_NOTIFY_TIMEOUT_MS);
  const timeoutMs = asked > 0 ? asked : limits.notifications.providerTimeoutMs;
  const signal = AbortSignal.timeout(timeoutMs);
  const form = call.body instanceof URLSearchParams ? call.body : undefined;
  try {
    const response = await fetch(call.url, {
      method: "POST",
      headers: {
        Accept: "application/json",
        "Content-Type": form ? "application/x-www-form-urlencoded" : "application/json; charset=utf-8",
        "User-Agent": "Quire",
        ...call.headers,
      },
      body: form?.toString() ?? JSON.stringify(call.body),
      // Following a redirect would hand the key to wherever it points.
      redirect: "manual",
      signal,
    });
    const most = limits.notifications.providerAnswerBytes;
    const bytes = response.body ? await readBounded(response.body, most, "The answer") : undefined;
    return { response, answer: jsonOrText(new TextDecoder().decode(bytes)) };
  } catch {
    // The cause is left out: it can hold the URL, and a webhook's URL is its secret.
    const what = signal.aborted
      ? `did not answer within ${timeoutMs} ms. The message may still be delivered.`
      : "could not be reached. Check its URL setting.";
    throw new QuireError("UPSTREAM_FAILED", `${call.service} ${what}`);
  }
}

function jsonOrText(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch {
    return text;
  }
}

function reasonIn(answer: unknown): string {
  const { message, Message, error }: Record<string, unknown> = Object(answer);
  const reason = [message, Message, error, answer].find((value) => typeof value === "string");
  return reason?.trim().slice(0, REASON_LENGTH) || "it gave no reason";
}
