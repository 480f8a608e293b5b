import { and, eq } from "drizzle-orm";
import * as z from "zod";
import { database } from "../db/client.ts";
import { isDuplicate } from "../db/conflicts.ts";
import { touchDefinitions } from "../db/definitions.ts";
import { functionTriggers as triggers } from "../db/schema/functions.ts";
import { invalid, QuireError } from "../errors.ts";
import { type OpenedFunction, openFunction } from "../functions/lookup.ts";
import { newId } from "../ids.ts";
import { limits } from "../limits/index.ts";
import { type Paged, pageOf, pagingSchema } from "../paging.ts";
import type { Scope } from "../scope.ts";
import { nameSchema } from "../slug.ts";
import { tooLarge } from "../streams.ts";
import { bytesOf } from "../text.ts";
import { validate } from "../validate.ts";
import { requireTrigger, type TriggerRow } from "./lookup.ts";
import { loopWarnings } from "./loop-warning.ts";
import { publicMetadata, sealMetadata } from "./metadata.ts";
import { type ScheduleFields, scheduleFields } from "./schedule.ts";
import { type ExecutionType, TRIGGER_TYPES, type TriggerMetadata } from "./types/index.ts";
import type { TriggerType } from "./types/trigger-type.ts";

export const triggerInputSchema = z.object({
  name: nameSchema,
  functionId: z.string().min(1).describe("The function's id or name."),
  executionType: z.enum(Object.keys(TRIGGER_TYPES) as ExecutionType[]),
  triggerMetadata: z.record(z.string(), z.unknown()).optional(),
  description: z.string().max(limits.functions.descriptionLength).nullish(),
  enabled: z.boolean().optional(),
});

export const triggerChangesSchema = triggerInputSchema.partial();
export const triggerQuerySchema = pagingSchema.extend({ functionId: z.string().optional() });

export const triggerSchema = triggerInputSchema.required().extend({
  id: z.string(),
  workspaceSlug: z.string(),
  url: z.string().nullable().describe("Where an HTTP trigger or an endpoint listens."),
  nextRunAt: z.string().nullable(),
  lastRunAt: z.string().nullable(),
  createdAt: z.string(),
  updatedAt: z.string(),
  warnings: z.array(z.string()).optional().describe("On saving: lines that may fire the trigger again."),
});

export type Trigger = z.output<typeof triggerSchema>;
type TriggerInput = z.output<typeof triggerInputSchema>;

function present(scope: Scope, row: TriggerRow): Trigger {
  const timeOf = (time: number | null): string | null => (time === null ? null : new Date(time).toISOString());
  const path = row.address?.replace(/^endpoint:/, "endpoints:").replace(":", "/");
  return {
    id: row.id,
    name: row.name,
    description: row.description,
    workspaceSlug: row.workspace,
    functionId: row.functionId,
    executionType: row.executionType as ExecutionType,
    triggerMetadata: publicMetadata(row.metadata),
    enabled: row.enabled,
    url: path ? `${scope.origin}/workspace/${row.workspace}/api/v1/${path}` : null,
    nextRunAt: row.enabled ? timeOf(row.nextRunAt) : null,
    lastRunAt: timeOf(row.lastRunAt),
    createdAt: row.createdAt,
    updatedAt: row.updatedAt,
  };
}

export async function getTrigger(scope: Scope, ref: string): Promise<Trigger> {
  return present(scope, await requireTrigger(scope, ref));
}

export async function listTriggers(scope: Scope, query: z.output<typeof triggerQuerySchema>): Promise<Paged<Trigger>> {
  const fn = query.functionId === undefined ? undefined : await openFunction(scope, query.functionId);
  const rows = await database(scope.env)
    .select()
    .from(triggers)
    .where(and(eq(triggers.workspace, scope.workspace), fn && eq(triggers.functionId, fn.id)))
    .orderBy(triggers.name);
  const { data, meta } = pageOf(rows, query);
  return { data: data.map((row) => present(scope, row)), meta };
}

export function createTrigger(scope: Scope, input: TriggerInput): Promise<Trigger> {
  return save(scope, input);
}

export async function updateTrigger(scope: Scope, ref: string, changes: Partial<TriggerInput>): Promise<Trigger> {
  const old = await requireTrigger(scope, ref);
  return save(scope, { ...present(scope, old), ...changes }, old);
}

export async function deleteTrigger(scope: Scope, ref: string): Promise<void> {
  const { id } = await requireTrigger(scope, ref);
  const { DB } = scope.env;
  await DB.batch([DB.prepare("DELETE FROM function_triggers WHERE id = ?").bind(id), touchDefinitions(scope)]);
}

async function save(scope: Scope, input: TriggerInput, old?: TriggerRow): Promise<Trigger> {
  const type: TriggerType = TRIGGER_TYPES[input.executionType];
  const metadata = validate(type.metadata, input.triggerMetadata ?? {}, "triggerMetadata") as TriggerMetadata;
  const most = limits.functions.triggerMetadataBytes;
  if (bytesOf(JSON.stringify(metadata)) > most) throw tooLarge("triggerMetadata", most);

  const [fn, listening] = await Promise.all([functionOf(scope, input.functionId), type.listen(scope, metadata)]);
  const now = new Date().toISOString();
  const row: TriggerRow = {
    id: old?.id ?? newId(),
    workspace: scope.workspace,
    name: input.name,
    description: input.description ?? null,
    functionId: fn.id,
    executionType: input.executionType,
    metadata: await sealMetadata(scope.env, metadata, old?.metadata),
    enabled: input.enabled ?? true,
    topic: listening.topic ?? null,
    address: listening.address ?? null,
    nextRunAt: listening.nextRunAt ?? null,
    lastRunAt: old?.lastRunAt ?? null,
    createdAt: old?.createdAt ?? now,
    updatedAt: now,
  };
  const saved = await write(scope, row, old !== undefined && keepsItsTime(old, metadata));
  if (saved.nextRunAt !== null) await scope.compute.wakeAt(scope, saved.nextRunAt);
  const warnings = loopWarnings(fn.code, metadata);
  return { ...present(scope, saved), ...(warnings.length > 0 && { warnings }) };
}

/** Saving a schedule unchanged neither delays it nor repeats it. One that was paused starts afresh, with no catching up. */
function keepsItsTime(old: TriggerRow, metadata: TriggerMetadata): boolean {
  const before = publicMetadata(old.metadata);
  const isSame = (Object.keys(scheduleFields) as (keyof ScheduleFields)[]).every(
    (key) => before[key] === metadata[key],
  );
  return isSame && (old.enabled || old.nextRunAt === null);
}

async function write(scope: Scope, row: TriggerRow, keepsTime: boolean): Promise<TriggerRow> {
  const { lastRunAt: _lastRunAt, nextRunAt, ...fields } = row;
  const { sql, params } = database(scope.env)
    .insert(triggers)
    .values(row)
    .onConflictDoUpdate({ target: triggers.id, set: keepsTime ? fields : { ...fields, nextRunAt } })
    .returning({ nextRunAt: triggers.nextRunAt })
    .toSQL();
  const { DB } = scope.env;
  try {
    const [saved] = await DB.batch<{ next_run_at: number }>([DB.prepare(sql).bind(...params), touchDefinitions(scope)]);
    return { ...row, nextRunAt: saved?.results[0]?.next_run_at ?? null };
  } catch (error) {
    if (isDuplicate(error, "function_triggers.name")) {
      throw new QuireError("CONFLICT", `There is already a trigger "${row.name}".`);
    }
    if (isDuplicate(error, "function_triggers.address")) {
      throw new QuireError("CONFLICT", "Another trigger already listens at that path.");
    }
    throw error;
  }
}

async function functionOf(scope: Scope, ref: string): Promise<OpenedFunction> {
  try {
    return await openFunction(scope, ref);
  } catch (error) {
    const isMissing = error instanceof QuireError && error.code === "NOT_FOUND";
    throw isMissing ? invalid({ field: "functionId", message: error.message }) : error;
  }
}
