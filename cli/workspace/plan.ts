import type { Site } from "../site.ts";
import type { DefinitionFile, WorkspaceFiles } from "./read.ts";
import { type Applied, hashOf, keyOf, readApplied, type StoredDefinition, takeSnapshot } from "./snapshot.ts";

export type Change =
  | { action: "create"; subject: DefinitionFile }
  /** `overwrites` when the site's own copy was edited since the two last agreed. */
  | { action: "update"; subject: DefinitionFile; overwrites: boolean }
  | { action: "delete"; subject: StoredDefinition };

export interface Plan {
  changes: Change[];
  /** What the site has and the files lack. It is deleted only when pruning. */
  strays: StoredDefinition[];
}

/** Which sides have changed since a file and its stored form last agreed. With no such time, both count. */
export function movedSince(
  applied: Applied | undefined,
  file: DefinitionFile,
  stored: StoredDefinition,
): { file: boolean; site: boolean } {
  const [fileHash, siteHash] = [hashOf(file.content), hashOf(stored.content)];
  if (fileHash === siteHash) return { file: false, site: false };
  return { file: applied?.fileHash !== fileHash, site: applied?.siteHash !== siteHash };
}

/** What would make the site match the files. */
export async function planChanges(site: Site, files: WorkspaceFiles, { prune = false } = {}): Promise<Plan> {
  const [snapshot, applied] = await Promise.all([takeSnapshot(site), readApplied(site)]);
  const changes = files.definitions.flatMap((subject): Change[] => {
    const stored = snapshot.get(keyOf(subject));
    if (!stored) return [{ action: "create", subject }];
    const moved = movedSince(applied.get(keyOf(subject)), subject, stored);
    return moved.file || moved.site ? [{ action: "update", subject, overwrites: moved.site }] : [];
  });

  const wanted = new Set(files.definitions.map(keyOf));
  const strays = [...snapshot.values()].filter((stored) => !wanted.has(keyOf(stored)));
  if (!prune) return { changes, strays };
  // Last kind first, so that nothing is deleted while another still names it.
  const deletions = strays.toReversed().map((subject): Change => ({ action: "delete", subject }));
  return { changes: [...changes, ...deletions], strays: [] };
}

export function nameOf({ kind, name }: Change["subject"]): string {
  return `${kind.noun} ${name}`.trim();
}

export function describeChange(change: Change): string {
  const caution = change.action === "update" && change.overwrites ? " (replaces what was edited on the site)" : "";
  return `${change.action} ${nameOf(change.subject)}${caution}`;
}
