import { limits } from "../limits/index.ts";

/**
 * `next` as a path that can only lead to this site, or `undefined`. It is parsed as a browser would parse it,
 * since `//host`, `/\host` and `/.//host` all look like paths and are not.
 */
export function pathWithinSite(next: string | undefined, origin = "https://site.invalid"): string | undefined {
  if (!next || next.length > limits.people.returnPathLength) return undefined;
  const url = next.startsWith("/") ? URL.parse(next, origin) : URL.parse(next);
  if (url?.origin !== origin || !/^\/(?!\/)/.test(url.pathname)) return undefined;
  return url.pathname + url.search + url.hash;
}
