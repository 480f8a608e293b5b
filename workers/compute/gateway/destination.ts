import { QuireError } from "../../../core/errors.ts";
import { authorityOf, classifyHost, isAllowListed } from "./addresses.ts";

export interface Network {
  /** The value of `QUIRE_OUTBOUND_ALLOW`. */
  allowList: string;
  /** A name's addresses. Absent when deployed: Cloudflare's network does not route to private ones. */
  resolve?(name: string): Promise<string[]>;
}

/** Throws unless a function may send a request to this URL. */
export async function checkDestination(url: URL, { allowList, resolve }: Network): Promise<void> {
  if (url.protocol !== "http:" && url.protocol !== "https:") {
    throw new QuireError("FORBIDDEN", `A function may call http: and https: URLs only, not ${url.protocol}`);
  }
  if (isAllowListed(url, allowList)) return;

  const hosts = classifyHost(url.hostname) === "name" && resolve ? await resolve(url.hostname) : [url.hostname];
  if (hosts.length === 0) throw new QuireError("UPSTREAM_FAILED", `The name ${url.hostname} does not resolve.`);
  if (hosts.some((host) => classifyHost(host) === "private")) {
    const advice = `To allow it, add ${authorityOf(url)} to QUIRE_OUTBOUND_ALLOW.`;
    throw new QuireError("FORBIDDEN", `${url.hostname} is a private address, so the request is refused. ${advice}`);
  }
}
