import type { Paged } from "../../core/paging.ts";
import type { Scope } from "../../core/scope.ts";
import { type HistoryQuery, readEntries, readEntry } from "../../core/tools/history.ts";
import { isOpen, type RunEntry } from "../../core/tools/schemas.ts";
import { callRun } from "./run/client.ts";

/** D1 hears only of a run's start and end. In between, and after a restart, its Durable Object has the truth. */
async function current(scope: Scope, entry: RunEntry): Promise<RunEntry> {
  if (!isOpen(entry.status)) return entry;
  return (await callRun(scope, entry.id, "entry")) ?? { ...entry, status: "interrupted" };
}

export async function listRuns(scope: Scope, query: HistoryQuery): Promise<Paged<RunEntry>> {
  const { data, meta } = await readEntries(scope, query);
  return { data: await Promise.all(data.map((entry) => current(scope, entry))), meta };
}

export async function getRun(scope: Scope, id: string): Promise<RunEntry> {
  return current(scope, await readEntry(scope, id));
}
