import { serialize } from "hono/utils/cookie";
import { limits } from "../../../core/limits/index.ts";
import { cookieOf } from "./reader.ts";

// The message of an action rides a cookie across the redirect that follows it. In the URL, anyone could forge it.
const COOKIE = "quire_feedback";
const LIFETIME_SECONDS = 30;

export interface Feedback {
  level: "success" | "error";
  message: string;
}

function cookie(value: string, maxAge: number): string {
  return serialize(COOKIE, value, { path: "/", httpOnly: true, sameSite: "Lax", maxAge });
}

export function leaveFeedback(response: Response, message: string): void {
  const cut = message.slice(0, limits.browser.feedbackLength).toWellFormed();
  response.headers.append("Set-Cookie", cookie(cut, LIFETIME_SECONDS));
}

export function waitingFeedback(request: Request): Feedback | undefined {
  const message = cookieOf(request, COOKIE);
  return message ? { level: "success", message } : undefined;
}

export function clearFeedback(response: Response): void {
  response.headers.append("Set-Cookie", cookie("", 0));
}
