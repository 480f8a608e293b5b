import { env } from "cloudflare:workers";
import config from "quire:app/config";
import { QuireError } from "../core/errors.ts";
import { validate } from "../core/validate.ts";
import { createWorkspace, findWorkspace, type Workspace, workspaceInputSchema } from "../core/workspaces.ts";

/** The workspace with this slug. The app's own is made on first use, so it exists wherever the app runs. */
export async function requireWorkspace(slug: string): Promise<Workspace> {
  const workspace = await findWorkspace(env, slug);
  if (workspace) return workspace;
  if (slug !== config.workspace) throw new QuireError("NOT_FOUND", `There is no workspace "${slug}".`);

  try {
    return await createWorkspace(env, validate(workspaceInputSchema, { slug, name: config.name ?? "Quire" }));
  } catch (error) {
    const lostRace = error instanceof QuireError && error.code === "CONFLICT";
    if (lostRace) return requireWorkspace(slug);
    throw error;
  }
}
