import { CliError, UsageError } from "./cli-error.ts";
import { DEPLOY_VARS, readDeployVars } from "./deploy/vars.ts";
import { runningServer } from "./dev/running.ts";
import { reach, type Site } from "./site.ts";

export interface Health {
  status?: string;
  workspace?: string;
  /** Which run of `quire deploy` uploaded the Worker that answered. */
  deployId?: string;
  message?: string;
}

export function originOf(url: string): string {
  const parsed = URL.parse(url.includes("://") ? url : `https://${url}`);
  if (!parsed?.protocol.startsWith("http")) throw new UsageError(`"${url}" is not a web address.`);
  const isLoopback = ["127.0.0.1", "localhost", "[::1]"].includes(parsed.hostname);
  if (parsed.protocol === "http:" && !isLoopback)
    throw new UsageError(`Use https: the admin token is sent to ${parsed.host}.`);
  return parsed.origin;
}

export async function healthOf(url: string): Promise<Health> {
  const response = await reach(`${url}/_/health`, { signal: AbortSignal.timeout(15_000) });
  return (await response.json().catch(() => ({}))) as Health;
}

/** The deployed Quire at `url`, or else the local one that runs on this state folder. */
export async function locate(flags: { url?: string; state: string }): Promise<Omit<Site, "workspace">> {
  if (flags.url !== undefined) {
    const url = originOf(flags.url);
    const token = process.env.QUIRE_ADMIN_TOKEN || readDeployVars().QUIRE_ADMIN_TOKEN;
    if (!token)
      throw new CliError(`Set QUIRE_ADMIN_TOKEN, in the environment or in ${DEPLOY_VARS}, to work on ${url}.`);
    return { url, token };
  }
  const local = runningServer(flags.state);
  if (!local)
    throw new CliError(
      `No Quire is running on ${flags.state}. Start one with \`npm start\`, or name a deployed one with --url.`,
    );
  return local;
}

export async function connect(flags: { url?: string; state: string; workspace?: string }): Promise<Site> {
  const { url, token } = await locate(flags);
  const health = await healthOf(url);
  if (!health.workspace) throw new CliError(health.message ?? `${url} does not answer as Quire does.`);
  return { url, token, workspace: flags.workspace ?? health.workspace };
}
