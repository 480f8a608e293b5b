import { existsSync } from "node:fs";
import { CliError } from "../cli-error.ts";
import { type Site, SiteError } from "../site.ts";
import { placeOfField, shown } from "./json-file.ts";
import { KINDS } from "./kinds/index.ts";
import { type Change, nameOf } from "./plan.ts";
import type { DefinitionFile } from "./read.ts";
import { hashOf, keyOf, recordApplied, takeSnapshot } from "./snapshot.ts";

export interface ApplyOptions {
  /** Runs once the collections are in and before any trigger is, so that sample records set nothing off. */
  afterCollections?(): Promise<void>;
  onChange?(change: Change, warnings: string[]): void;
}

/** Makes the changes in order, and stops at the first that is refused. Applying again goes on from there. */
export async function applyChanges(site: Site, changes: readonly Change[], options: ApplyOptions = {}): Promise<void> {
  const saved: DefinitionFile[] = [];
  try {
    for (const kind of KINDS) {
      const ofKind = changes
        .filter((change) => change.action !== "delete")
        .filter(({ subject }) => subject.kind === kind);
      for (const { action, subject } of ofKind) {
        if (action === "create") await inFile(subject, kind.reserve?.(site, subject));
      }
      for (const change of ofKind) {
        const exists = change.action === "update" || kind.reserve !== undefined;
        const warnings = await inFile(change.subject, kind.save(site, change.subject, exists));
        saved.push(change.subject);
        options.onChange?.(change, warnings);
      }
      if (kind === KINDS[0]) await options.afterCollections?.();
    }
    await deleteAll(site, changes, options);
  } finally {
    await recordAgreement(site, saved);
  }
}

/** A collection that another refers to is refused until that one has gone, so refusals get another turn. */
async function deleteAll(site: Site, changes: readonly Change[], { onChange }: ApplyOptions): Promise<void> {
  const queue = changes.filter((change) => change.action === "delete");
  let refusedInARow = 0;
  for (let change = queue.shift(); change; change = queue.shift()) {
    try {
      await change.subject.kind.remove(site, change.subject);
      refusedInARow = 0;
      onChange?.(change, []);
    } catch (error) {
      if (!(error instanceof SiteError)) throw error;
      if (++refusedInARow > queue.push(change))
        throw new CliError(`Could not delete ${nameOf(change.subject)}: ${error.message}`);
    }
  }
}

async function recordAgreement(site: Site, saved: readonly DefinitionFile[]): Promise<void> {
  if (saved.length === 0) return;
  const snapshot = await takeSnapshot(site);
  const applied = saved.map((file) => {
    const key = keyOf(file);
    return { key, fileHash: hashOf(file.content), siteHash: hashOf(snapshot.get(key)?.content ?? null) };
  });
  await recordApplied(site, applied);
}

/** Turns the API's refusal into lines that say where in the file the trouble is. */
async function inFile<Result>({ kind, stem }: DefinitionFile, work: Result): Promise<Awaited<Result>> {
  try {
    return await work;
  } catch (error) {
    if (!(error instanceof SiteError)) throw error;
    const hasJson = existsSync(`${stem}.json`);
    const lines = error.details.map(({ field, message }) => {
      if (hasJson && field !== kind.codeField) return `${placeOfField(`${stem}.json`, field)}: ${field}: ${message}`;
      const [, line, column] = /line (\d+), column (\d+)/.exec(message) ?? [];
      return `${shown(`${stem}.js`)}${line ? `:${line}:${column}` : ""}: ${message}`;
    });
    const whole = `${shown(stem)}${hasJson ? ".json" : ".js"}: ${error.message}`;
    throw new CliError(error.status === 400 && lines.length > 0 ? lines.join("\n") : whole);
  }
}
