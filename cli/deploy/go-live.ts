import { setTimeout as sleep } from "node:timers/promises";
import { messageOf } from "../../core/errors.ts";
import { CliError } from "../cli-error.ts";
import { healthOf } from "../connect.ts";
import { call, type Site } from "../site.ts";
import { progress } from "../terminal.ts";

const ATTEMPTS = 30;
const PAUSE_MS = 2000;

/** A new address, and a new secret, can take a minute to reach every data centre. */
export async function waitUntilLive(url: string, token: string): Promise<Site> {
  for (let attempt = 1; ; attempt++) {
    try {
      const { workspace, message } = await healthOf(url);
      if (!workspace) throw new CliError(message ?? "It does not answer as Quire does.");
      const site = { url, token, workspace };
      await call(site, "GET", "/_/api/workspaces");
      return site;
    } catch (error) {
      if (attempt === ATTEMPTS) throw new CliError(`${url} did not come up. ${messageOf(error)}`);
      progress(`Waiting for ${url}`);
      await sleep(PAUSE_MS);
    }
  }
}
