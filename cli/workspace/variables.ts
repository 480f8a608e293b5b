import { readDeployVars } from "../deploy/vars.ts";
import { readSettings } from "../dev/settings.ts";

/** What `{"$env": "NAME"}` in a workspace file may stand for, so that no secret has to be written in one. */
export type Variables = Record<string, string | undefined>;

export function variablesFor(app: string, { deployed }: { deployed: boolean }): Variables {
  return { ...(deployed ? readDeployVars() : readSettings([".", app])), ...process.env };
}
