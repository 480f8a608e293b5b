import { counted } from "../../core/text.ts";
import type { Site } from "../site.ts";
import { note } from "../terminal.ts";
import { applyChanges } from "./apply.ts";
import { describeChange, type Plan, planChanges } from "./plan.ts";
import type { WorkspaceFiles } from "./read.ts";
import { dueSamples, loadSamples, type Samples } from "./samples.ts";

/** All that `quire apply` and `quire deploy` would do to a workspace. */
export interface Sync extends Plan {
  samples: Samples[];
}

export async function planSync(
  site: Site,
  files: WorkspaceFiles,
  options: { prune?: boolean; samples: boolean },
): Promise<Sync> {
  const plan = await planChanges(site, files, options);
  return { ...plan, samples: options.samples ? await dueSamples(site, files.folder) : [] };
}

export function describeSync({ changes, samples }: Sync): string[] {
  const loads = samples.map(({ slug, rows }) =>
    slug ? `load ${counted(rows.length, "sample record")} into ${slug}` : `add ${counted(rows.length, "sample user")}`,
  );
  return [...changes.map(describeChange), ...loads];
}

export async function runSync(site: Site, { changes, samples }: Sync): Promise<void> {
  await applyChanges(site, changes, {
    afterCollections: () => loadSamples(site, samples),
    onChange(change, warnings): void {
      for (const warning of warnings) note(`Warning, ${change.subject.kind.noun} ${change.subject.name}: ${warning}`);
    },
  });
}
