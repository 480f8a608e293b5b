import { and, eq } from "drizzle-orm";
import { database } from "../db/client.ts";
import { requireNamed } from "../db/named.ts";
import { functions, functionVersions } from "../db/schema/functions.ts";
import { QuireError } from "../errors.ts";
import type { Scope } from "../scope.ts";
import { unsealObject } from "../secrets.ts";
import type { Environment } from "./environment.ts";

/** A function with its environment opened. Never part of an answer. */
export type OpenedFunction = Omit<typeof functions.$inferSelect, "environment"> & { environment: Environment };

/** Finds a function by its id or its name. */
export async function openFunction(scope: Scope, ref: string): Promise<OpenedFunction> {
  const row = await requireNamed(scope, functions, "function", ref);
  return { ...row, environment: await unsealObject<string>(scope.env, row.environment) };
}

/** The function with the code that it had at an earlier version. */
export async function atVersion(scope: Scope, fn: OpenedFunction, version: number | null): Promise<OpenedFunction> {
  if (version === null || version === fn.version) return fn;
  const { workspace, functionId } = functionVersions;
  const earlier = await database(scope.env)
    .select({ code: functionVersions.code })
    .from(functionVersions)
    .where(and(eq(workspace, scope.workspace), eq(functionId, fn.id), eq(functionVersions.version, version)))
    .get();
  if (earlier) return { ...fn, version, code: earlier.code };
  throw new QuireError("EXPIRED", `Version ${version} of "${fn.name}" is no longer kept. Send useLatestCode: true.`);
}

// A remembered function is only ever a guess: `admitRun` checks its revision before a run has any effect.
const MOST_REMEMBERED = 100;
const remembered = new Map<string, OpenedFunction>();

export async function recallFunction(scope: Scope, ref: string): Promise<OpenedFunction> {
  return remembered.get(`${scope.workspace}/${ref}`) ?? rememberFunction(await openFunction(scope, ref));
}

export function rememberFunction(fn: OpenedFunction): OpenedFunction {
  forgetFunction(fn.id);
  if (remembered.size >= MOST_REMEMBERED) remembered.clear();
  for (const ref of [fn.id, fn.name]) remembered.set(`${fn.workspace}/${ref}`, fn);
  return fn;
}

export async function isCurrent(scope: Scope, fn: OpenedFunction): Promise<boolean> {
  const same = and(eq(functions.id, fn.id), eq(functions.revision, fn.revision));
  return (await database(scope.env).$count(functions, same)) > 0;
}

export function forgetFunction(id: string): void {
  for (const [key, fn] of remembered) if (fn.id === id) remembered.delete(key);
}
