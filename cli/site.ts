import { messageOf } from "../core/errors.ts";
import { CliError } from "./cli-error.ts";

/** One workspace of a running Quire, local or deployed, and the token that opens it. */
export interface Site {
  url: string;
  token: string;
  workspace: string;
}

/** The API's refusal of a call. */
export class SiteError extends CliError {
  readonly status: number;
  readonly details: { field: string; message: string; row?: number }[];

  constructor(status: number, message: string, details: SiteError["details"] = []) {
    super(message);
    this.status = status;
    this.details = details;
  }
}

/** `fetch`, with a message that says what could not be reached. */
export async function reach(url: string, init: RequestInit = {}): Promise<Response> {
  try {
    return await fetch(url, init);
  } catch (error) {
    const cause = error instanceof Error && error.cause ? error.cause : error;
    throw new CliError(`Could not reach ${new URL(url).origin}: ${messageOf(cause)}`, { cause });
  }
}

/** Sends a request as the admin and insists on success. A path that starts with `/_/` is outside the workspace. */
export async function send(site: Site, path: string, init: RequestInit = {}): Promise<Response> {
  const base = path.startsWith("/_/") ? site.url : `${site.url}/workspace/${site.workspace}/api/v1`;
  const headers = { Authorization: `Bearer ${site.token}`, ...init.headers };
  const response = await reach(base + path, { ...init, headers });
  if (response.ok) return response;

  const failure = (await response.json().catch(() => ({}))) as Partial<SiteError>;
  throw new SiteError(response.status, failure.message ?? `${site.url} answered ${response.status}.`, failure.details);
}

export async function call<Answer>(site: Site, method: string, path: string, body?: unknown): Promise<Answer> {
  const json =
    body === undefined ? {} : { headers: { "Content-Type": "application/json" }, body: JSON.stringify(body) };
  const response = await send(site, path, { method, ...json });
  return (response.status === 204 ? undefined : await response.json()) as Answer;
}

/** Every item of a paged list. */
export async function listAll<Item>(site: Site, path: string): Promise<Item[]> {
  const items: Item[] = [];
  for (let page = 1; ; page++) {
    const query = `${path.includes("?") ? "&" : "?"}page=${page}&pageSize=200`;
    const { data, meta } = await call<{ data: Item[]; meta: { total: number } }>(site, "GET", path + query);
    items.push(...data);
    if (data.length === 0 || items.length >= meta.total) return items;
  }
}
