import { lookup } from "node:dns/promises";

/** A name's addresses, for the gateway of functions: unlike Cloudflare's network, this machine reaches private ones. */
export async function addressesOf(name: string): Promise<string[]> {
  const found = await lookup(name, { all: true }).catch(() => []);
  return found.map(({ address }) => address);
}
