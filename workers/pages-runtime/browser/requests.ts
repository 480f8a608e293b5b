import { HEADER } from "../html/protocol.ts";
import { one } from "./dom.ts";

export const TIME_ZONE = Intl.DateTimeFormat().resolvedOptions().timeZone;

export type Answer =
  { view: HTMLElement } | { location: string; replaces?: boolean } | { failure: string; status?: number };

const UNREACHABLE = "The server could not be reached. Check your connection, then try again.";

async function failureOf(response: Response): Promise<Answer> {
  const { status } = response;
  if (status === 401) return { failure: "You are signed out. Sign in from another tab, then try again here.", status };
  const body: { message?: string } = await response.json().catch(() => ({}));
  return { failure: body.message ?? `The server answered with status ${status}.`, status };
}

/** Asks for a view without its shell. With a body, it is a POST. */
export async function requestView(url: string, init: Pick<RequestInit, "body" | "signal">): Promise<Answer> {
  try {
    const headers = { [HEADER.partial]: "1", [HEADER.timeZone]: TIME_ZONE };
    const response = await fetch(url, { ...init, method: init.body ? "POST" : "GET", headers });
    const location = response.headers.get(HEADER.location);
    if (location) return { location, replaces: response.headers.has(HEADER.replace) };
    if (!response.ok) return await failureOf(response);
    const view = one("#main", new DOMParser().parseFromString(await response.text(), "text/html"));
    if (view) for (const fallback of view.querySelectorAll("noscript")) fallback.remove();
    return view ? { view } : { location: response.url };
  } catch {
    return { failure: UNREACHABLE };
  }
}

export function bodyOf(form: HTMLFormElement, submitter: HTMLElement | null, withFiles: boolean): BodyInit {
  const data = new FormData(form, submitter);
  const texts = [...data].filter((entry): entry is [string, string] => typeof entry[1] === "string");
  return withFiles && texts.length < [...data].length ? data : new URLSearchParams(texts);
}
