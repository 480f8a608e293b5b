import { eq } from "drizzle-orm";
import * as z from "zod";
import { database } from "../db/client.ts";
import { isDuplicate } from "../db/conflicts.ts";
import { touchDefinitions } from "../db/definitions.ts";
import { functions } from "../db/schema/functions.ts";
import { invalid, QuireError } from "../errors.ts";
import { newId } from "../ids.ts";
import { limits } from "../limits/index.ts";
import { type Paged, type Paging, pageOf } from "../paging.ts";
import type { Scope } from "../scope.ts";
import { sealObject, unsealObject } from "../secrets.ts";
import { nameSchema } from "../slug.ts";
import { environmentSchema, maskEnvironment, nextEnvironment } from "./environment.ts";
import { forgetFunction, type OpenedFunction, openFunction, rememberFunction } from "./lookup.ts";
import { limitOf } from "./settings.ts";
import { parseSource } from "./source.ts";

export const functionInputSchema = z.object({
  name: nameSchema,
  code: z.string().regex(/\S/, "must not be empty"),
  description: z.string().max(limits.functions.descriptionLength).nullish(),
  environment: environmentSchema.optional(),
  timeoutMs: z.int().min(1).optional(),
});

export const functionChangesSchema = functionInputSchema.partial();

export const functionSchema = functionInputSchema.required().extend({
  id: z.string(),
  workspaceSlug: z.string(),
  environment: z.record(z.string(), z.string()).describe("Each value is masked."),
  version: z.int(),
  createdAt: z.string(),
  updatedAt: z.string(),
  createdBy: z.string().nullable(),
  updatedBy: z.string().nullable(),
});

export type ComputeFunction = z.output<typeof functionSchema>;
type Changes = z.output<typeof functionChangesSchema>;

function present({ workspace, revision: _revision, environment, ...fields }: OpenedFunction): ComputeFunction {
  return { ...fields, workspaceSlug: workspace, environment: maskEnvironment(environment) };
}

export async function getFunction(scope: Scope, ref: string): Promise<ComputeFunction> {
  return present(await openFunction(scope, ref));
}

export async function listFunctions(scope: Scope, paging: Paging): Promise<Paged<ComputeFunction>> {
  const all = database(scope.env).select().from(functions).where(eq(functions.workspace, scope.workspace));
  const { data, meta } = pageOf(await all.orderBy(functions.name), paging);
  const opened = data.map(async (row) => ({
    ...row,
    environment: await unsealObject<string>(scope.env, row.environment),
  }));
  return { data: (await Promise.all(opened)).map(present), meta };
}

export async function createFunction(
  scope: Scope,
  input: z.output<typeof functionInputSchema>,
): Promise<ComputeFunction> {
  check(scope, input);
  const [now, author] = [new Date().toISOString(), scope.viewer?.id ?? null];
  const fn: OpenedFunction = {
    id: newId(),
    workspace: scope.workspace,
    name: input.name,
    description: input.description ?? null,
    code: input.code,
    environment: nextEnvironment(scope.env, input.environment ?? {}, {}),
    timeoutMs: input.timeoutMs ?? Math.min(limits.functions.defaultTimeoutMs, limitOf(scope.env, "maxTimeoutMs")),
    version: 1,
    revision: 1,
    createdAt: now,
    updatedAt: now,
    createdBy: author,
    updatedBy: author,
  };
  // The coordinator looks after runs, so it is woken before there can be any.
  await scope.compute.wakeAt(scope, Date.now() + limits.functions.sweepMs);
  const row = { ...fn, environment: await sealObject(scope.env, fn.environment) };
  await underName(fn.name, database(scope.env).insert(functions).values(row));
  return present(rememberFunction(fn));
}

export async function updateFunction(scope: Scope, ref: string, changes: Changes): Promise<ComputeFunction> {
  check(scope, changes);
  const old = await openFunction(scope, ref);
  const environment = nextEnvironment(scope.env, changes.environment ?? old.environment, old.environment);
  const changed = { ...old, ...changes, environment } as OpenedFunction;
  // Saving what is already there, as each start does with an app's files, leaves the isolate warm.
  if (JSON.stringify(changed) === JSON.stringify(old)) return present(old);

  const fn: OpenedFunction = {
    ...changed,
    version: changed.code === old.code ? old.version : old.version + 1,
    revision: old.revision + 1,
    updatedAt: new Date().toISOString(),
    updatedBy: scope.viewer?.id ?? null,
  };
  const { DB } = scope.env;
  const keepOldCode = DB.prepare(
    `INSERT INTO function_versions (workspace, function_id, version, code, replaced_at)
     SELECT workspace, id, version, code, ? FROM functions WHERE id = ? AND revision = ? AND version < ?`,
  ).bind(Date.now(), fn.id, old.revision, fn.version);
  const replace = DB.prepare(
    `UPDATE functions SET name = ?, description = ?, code = ?, environment = ?, timeout_ms = ?, version = ?,
       revision = revision + 1, updated_at = ?, updated_by = ? WHERE id = ? AND revision = ?`,
  ).bind(
    ...[fn.name, fn.description, fn.code, await sealObject(scope.env, environment), fn.timeoutMs, fn.version],
    ...[fn.updatedAt, fn.updatedBy, fn.id, old.revision],
  );
  const [, replaced] = await underName(fn.name, DB.batch([keepOldCode, replace]));
  if (replaced?.meta.changes) return present(rememberFunction(fn));
  throw new QuireError("VERSION_CONFLICT", `Someone else changed "${old.name}" at the same moment. Try again.`);
}

/** Deletes a function and its triggers. Its runs stay until they are pruned. */
export async function deleteFunction(scope: Scope, ref: string): Promise<void> {
  const { id } = await openFunction(scope, ref);
  const statements = [
    "DELETE FROM function_triggers WHERE workspace = ? AND function_id = ?",
    "DELETE FROM function_versions WHERE workspace = ? AND function_id = ?",
    "DELETE FROM functions WHERE workspace = ? AND id = ?",
  ].map((sql) => scope.env.DB.prepare(sql).bind(scope.workspace, id));
  await scope.env.DB.batch([...statements, touchDefinitions(scope)]);
  forgetFunction(id);
}

function check(scope: Scope, { code, timeoutMs }: Changes): void {
  if (code !== undefined) parseSource(code);
  const longest = limitOf(scope.env, "maxTimeoutMs");
  if (timeoutMs !== undefined && timeoutMs > longest) {
    throw invalid({ field: "timeoutMs", message: `is above the limit of ${longest} ms` });
  }
}

async function underName<Result>(name: string, write: PromiseLike<Result>): Promise<Result> {
  try {
    return await write;
  } catch (error) {
    if (!isDuplicate(error, "functions.name")) throw error;
    throw new QuireError("CONFLICT", `There is already a function "${name}".`);
  }
}
