import { botHeaders, DISCORD_USER_AGENT, discordApiUrl } from "../../../core/discord/api.ts";
import type { Env } from "../../../core/env.ts";
import { messageOf, QuireError } from "../../../core/errors.ts";
import { limits } from "../../../core/limits/index.ts";
import { SECOND } from "../../../core/limits/units.ts";
import { currentScope } from "../../current-scope.ts";
import type { Upload } from "./message.ts";
import { ErrorNumber } from "./protocol.ts";

const TOO_MANY_REQUESTS = 429;

/** A call that Discord refused, or never answered (`status` 0). */
export class DiscordAPIError extends Error {
  override readonly name = "DiscordAPIError";
  readonly status: number;
  /** Discord's number for the error, when it gave one. */
  readonly code: number | undefined;
  readonly retryAfterMs: number | undefined;

  /** @internal */
  constructor(message: string, status: number, code?: number, retryAfterMs?: number) {
    super(message);
    this.status = status;
    this.code = code;
    this.retryAfterMs = retryAfterMs;
  }

  /** @internal Whether the same call may succeed later. A token is often unknown for a moment after its answer. */
  get isTemporary(): boolean {
    const isOutage = this.status === 0 || this.status >= 500;
    return isOutage || this.status === TOO_MANY_REQUESTS || this.code === ErrorNumber.unknownWebhook;
  }

  /** @internal How long to wait after this many failures in a row. */
  waitMs(failures: number): number {
    return this.retryAfterMs ?? limits.discord.firstRetryMs * 2 ** (failures - 1);
  }
}

export interface Call {
  method: "GET" | "POST" | "PUT" | "PATCH" | "DELETE";
  path: string;
  body?: object;
  files?: readonly Upload[];
}

export function requireSetting(env: Env, name: `DISCORD_${string}`): string {
  const value = env[name];
  if (value) return value;
  throw new QuireError("NOT_CONFIGURED", `${name} is not set. Copy it from Discord's developer portal.`);
}

/** Calls Discord, and tries again a few times while the failure is one that passes. */
export async function callDiscord<Result>(call: Call, env: Env = currentScope().env): Promise<Result> {
  for (let attempt = 1; ; attempt++) {
    try {
      return await callDiscordOnce<Result>(call, env);
    } catch (error) {
      if (!(error instanceof DiscordAPIError && error.isTemporary)) throw error;
      const mayHavePosted = call.method === "POST" && error.status === 0;
      const waitMs = error.waitMs(attempt);
      if (mayHavePosted || attempt === limits.discord.requestAttempts || waitMs > limits.discord.retryWaitMs)
        throw error;
      await scheduler.wait(waitMs);
    }
  }
}

export async function callDiscordOnce<Result>(call: Call, env: Env): Promise<Result> {
  const isWebhook = call.path.startsWith("/webhooks/");
  const headers = new Headers(
    isWebhook ? { "User-Agent": DISCORD_USER_AGENT } : botHeaders(requireSetting(env, "DISCORD_BOT_TOKEN")),
  );
  const body = bodyOf(call);
  if (typeof body === "string") headers.set("Content-Type", "application/json");

  // A webhook's path holds its token, which must stay out of the log.
  const what = `${call.method} ${call.path.replace(/^(\/webhooks\/[^/]+\/)[^/?]+/, "$1…")}`;
  const url = discordApiUrl(env, call.path);
  let response: Response;
  let text: string;
  try {
    const signal = AbortSignal.timeout(limits.discord.requestTimeoutMs);
    response = await fetch(url, { method: call.method, headers, body, signal });
    text = await response.text();
  } catch (error) {
    throw new DiscordAPIError(`Discord did not answer ${what}: ${messageOf(error)}`, 0);
  }
  if (!response.ok) throw refusal(what, response, parseLeniently(text));
  return parseLeniently(text) as Result;
}

function bodyOf({ body, files = [] }: Call): string | FormData | undefined {
  if (files.length === 0) return body && JSON.stringify(body);
  const form = new FormData();
  form.set("payload_json", JSON.stringify(body));
  for (const [index, file] of files.entries()) form.set(`files[${index}]`, new Blob([file.bytes]), file.name);
  return form;
}

// Discord's own proxy answers in HTML or plain text when it throttles a shared address.
function parseLeniently(text: string): Record<string, unknown> {
  try {
    return JSON.parse(text) ?? {};
  } catch {
    return {};
  }
}

function refusal(what: string, { status, headers }: Response, body: Record<string, unknown>): DiscordAPIError {
  const code = typeof body.code === "number" ? body.code : undefined;
  const seconds = Number(body.retry_after ?? headers.get("Retry-After"));
  const reason = [status, code && `(${code})`, body.message, body.errors && JSON.stringify(body.errors)];
  const message = `Discord refused ${what}: ${reason.filter(Boolean).join(" ")}`;
  return new DiscordAPIError(message, status, code, seconds > 0 ? Math.ceil(seconds * SECOND) : undefined);
}

/** A path whose values are escaped, so that an id cannot lead to another route. */
export function route(parts: TemplateStringsArray, ...values: string[]): string {
  return String.raw(parts, ...values.map((value) => encodeURIComponent(value).replace("%40", "@")));
}
