import type { Params, Target } from "./actions.ts";

export const LINK_SCHEMES = ["http", "https", "mailto", "tel"];

function schemeOf(url: string): string | undefined {
  return URL.parse(url, "https://site.invalid")?.protocol.slice(0, -1);
}

/** The URL, if it is a path or has a scheme that cannot run code. */
export function safeUrl(url: string): string | undefined {
  return LINK_SCHEMES.includes(schemeOf(url) ?? "") ? url : undefined;
}

/** The URL, if an image or a video may be loaded from it. */
export function safeMediaUrl(url: string): string | undefined {
  if (/^data:(image|video)\//i.test(url)) return url;
  return url.trim() !== "" && schemeOf(url)?.startsWith("http") ? url : undefined;
}

function encoded(text: string): string {
  return encodeURIComponent(text.toWellFormed());
}

/** With its `?`, or empty. */
export function queryOf(params: Params = {}): string {
  const pairs = Object.entries(params).map(([name, value]) => `${encoded(name)}=${encoded(value)}`);
  return pairs.length > 0 ? `?${pairs.join("&")}` : "";
}

export function changeParams(params: Params, set: Record<string, string | null>): Params {
  const changed = Object.entries({ ...params, ...set });
  return Object.fromEntries(changed.filter((entry): entry is [string, string] => entry[1] !== null));
}

export function consolePath(workspace: string): string {
  return `/_/console/${workspace}`;
}

/** Where a page or a tool is on the site. */
export function pathOf(workspace: string, target: Extract<Target, { type: "page" | "tool" }>): string {
  const parts = target.type === "page" ? [target.slug] : ["tools", ...target.route.split("/").filter(Boolean)];
  return `/${workspace}/${parts.map(encoded).join("/")}${queryOf(target.params)}`;
}
