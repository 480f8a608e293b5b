import { QuireError } from "../errors.ts";
import type { Scope } from "../scope.ts";
import { read } from "./read.ts";

// Definitions (collections, saved queries, pages, the theme) are read on every request and seldom change.
// An isolate remembers them, and checks the workspace's revision in the same round trip as the data.

interface Remembered {
  revision: number;
  values: Map<string, unknown>;
}

const MOST_REMEMBERED = 500;
const byWorkspace = new Map<string, Remembered>();
const trusted = new WeakMap<Scope, Remembered>();

/** Put this in the batch of every write that changes what a `definition` call would load. */
export function touchDefinitions(scope: Scope): D1PreparedStatement {
  return scope.env.DB.prepare("UPDATE workspaces SET revision = revision + 1 WHERE slug = ?").bind(scope.workspace);
}

/** Loads a definition, from memory inside `readOnly`. Requests share the value: never change it. */
export async function definition<Value>(scope: Scope, key: string, load: () => Promise<Value>): Promise<Value> {
  const values = trusted.get(scope)?.values;
  if (values?.has(key)) return values.get(key) as Value;
  const value = await load();
  if (values && values.size >= MOST_REMEMBERED) values.clear();
  values?.set(key, value);
  return value;
}

/**
 * Runs work that changes nothing, on remembered definitions. If they prove to be out of date,
 * its result is thrown away and it runs again on fresh ones, so the caller never sees a stale answer.
 * Within another `readOnly` it costs nothing, since the outer one does the checking.
 */
export async function readOnly<Result>(scope: Scope, work: (scope: Scope) => Promise<Result>): Promise<Result> {
  if (trusted.has(scope)) return work(scope);
  const remembered = byWorkspace.get(scope.workspace);
  if (remembered) {
    const hopeful = trusting(scope, remembered);
    const result = work(hopeful);
    const [revision] = await Promise.allSettled([readRevision(hopeful), result]);
    if (revision.status === "fulfilled" && revision.value === remembered.revision) return result;
  }
  const fresh = { revision: await readRevision(scope), values: new Map<string, unknown>() };
  byWorkspace.set(scope.workspace, fresh);
  try {
    return await work(trusting(scope, fresh));
  } catch (error) {
    // Even fresh definitions can be overtaken, and name an index that has just been dropped.
    if (error instanceof QuireError || (await readRevision(scope)) === fresh.revision) throw error;
    return readOnly(scope, work);
  }
}

/** The revision that the definitions of a scope from `readOnly` belong to. */
export function revisionOf(scope: Scope): number {
  const remembered = trusted.get(scope);
  if (!remembered) throw new Error("Only a scope from readOnly has a revision.");
  return remembered.revision;
}

function trusting(scope: Scope, remembered: Remembered): Scope {
  const copy = { ...scope };
  trusted.set(copy, remembered);
  return copy;
}

async function readRevision(scope: Scope): Promise<number> {
  const [row] = await read<{ revision: number }>(scope, "SELECT revision FROM workspaces WHERE slug = ?", [
    scope.workspace,
  ]);
  if (!row) throw new QuireError("NOT_FOUND", `There is no workspace "${scope.workspace}".`);
  return row.revision;
}
