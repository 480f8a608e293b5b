import { and, eq } from "drizzle-orm";
import { database } from "../db/client.ts";
import { requireNamed } from "../db/named.ts";
import { functionTriggers as triggers } from "../db/schema/functions.ts";
import { QuireError } from "../errors.ts";
import type { Scope } from "../scope.ts";
import { openMetadata } from "./metadata.ts";
import type { TriggerMetadata } from "./types/index.ts";

export type TriggerRow = typeof triggers.$inferSelect;

/** A trigger with its secrets opened. Never part of an answer. */
export type OpenedTrigger = Omit<TriggerRow, "metadata"> & { metadata: TriggerMetadata };

/** Finds a trigger by its id or its name. */
export function requireTrigger(scope: Scope, ref: string): Promise<TriggerRow> {
  return requireNamed(scope, triggers, "trigger", ref);
}

export async function findTrigger(
  scope: Scope,
  value: string,
  by: "id" | "address" = "id",
): Promise<OpenedTrigger | undefined> {
  const row = await database(scope.env)
    .select()
    .from(triggers)
    .where(and(eq(triggers.workspace, scope.workspace), eq(triggers[by], value)))
    .get();
  return row && openTrigger(scope, row);
}

export async function openTrigger(scope: Scope, row: TriggerRow): Promise<OpenedTrigger> {
  return { ...row, metadata: await openMetadata(scope.env, row.metadata) };
}

export function requireEnabled({ name, enabled }: Pick<TriggerRow, "name" | "enabled">): void {
  if (!enabled) throw new QuireError("CONFLICT", `The trigger "${name}" is paused.`);
}
