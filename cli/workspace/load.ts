import { existsSync } from "node:fs";
import { join } from "node:path";
import type { Site } from "../site.ts";
import { applyChanges } from "./apply.ts";
import { type Change, planChanges } from "./plan.ts";
import { readWorkspaceFiles } from "./read.ts";
import { dueSamples, loadSamples } from "./samples.ts";
import { hashOf, keyOf, readApplied } from "./snapshot.ts";

import { variablesFor } from "./variables.ts";

/**
 * Applies the workspace files that were edited since they were last applied. What was edited or deleted
 * through the console or the API therefore outlives a restart; `quire apply` is what undoes that.
 */
export async function loadWorkspaceFiles(site: Site, app: string): Promise<Change[]> {
  if (!existsSync(join(app, "workspace"))) return [];
  const { folder, definitions } = readWorkspaceFiles(app, variablesFor(app, { deployed: false }));
  const applied = await readApplied(site);
  const edited = definitions.filter((file) => applied.get(keyOf(file))?.fileHash !== hashOf(file.content));

  const { changes = [] } = edited.length > 0 ? await planChanges(site, { folder, definitions: edited }) : {};
  const samples = await dueSamples(site, folder);
  await applyChanges(site, changes, { afterCollections: () => loadSamples(site, samples) });
  return changes;
}
