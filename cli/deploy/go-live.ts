import { setTimeout as sleep } from "node:timers/promises";
import { messageOf } from "../../core/errors.ts";
import { CliError } from "../cli-error.ts";
import { healthOf } from "../connect.ts";
import { call, type Site } from "../site.ts";
import { progress } from "../terminal.ts";

const ATTEMPTS = 30;
const PAUSE_MS = 2000;

/**
 * A new address, secret or version can take a minute to reach every data centre. Until then the old Worker answers,
 * and it would register the old commands with Discord.
 */
export async function waitUntilLive(url: string, token: string, expectedId: string): Promise<Site> {
  for (let attempt = 1; ; attempt++) {
    try {
      const { workspace, deployId, message } = await healthOf(url);
      if (!workspace) throw new CliError(message ?? "It does not answer as Quire does.");
      if (deployId !== expectedId) throw new CliError("It is not yet the Worker that was just uploaded.");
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
