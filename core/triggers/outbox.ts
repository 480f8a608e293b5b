import { definition } from "../db/definitions.ts";
import { read } from "../db/read.ts";
import { enqueueRuns } from "../functions/queue.ts";
import { newId } from "../ids.ts";
import { limits } from "../limits/index.ts";
import type { Scope } from "../scope.ts";
import { bytesOf } from "../text.ts";
import { type RecordEvent, topicOf } from "./events.ts";

interface Listener {
  topic: string;
  triggerId: string;
  functionId: string;
}

export interface PreparedRuns {
  /** They store a pending run for each trigger that listens. Put them in the write's own batch. */
  statements: D1PreparedStatement[];
  /** Hands the runs to the Queue. Call it once the batch has committed. */
  deliver(): void;
}

const INSERT_RUNS = `
  INSERT INTO function_runs
    (workspace, id, function_id, trigger_id, input, trigger_type, source, status, depth, origin, due_at, created_at)
  SELECT ?1, value ->> 'id', value ->> 'functionId', value ->> 'triggerId', value -> 'input',
    'event-driven', 'trigger', 'pending', ?2, ?3, ?4, ?4
  FROM json_each(?5)`;

/** The runs that these events cause. Inside `readOnly` the triggers come from memory. */
export async function prepareRuns(scope: Scope, events: readonly RecordEvent[]): Promise<PreparedRuns> {
  const listeners = await listenersOf(scope);
  const now = Date.now();
  const runs = events.flatMap((event) =>
    (listeners.get(topicOf(event.collection, event.event)) ?? []).map(({ triggerId, functionId }) => ({
      id: newId(),
      triggerId,
      functionId,
      input: inputOf(event, now),
    })),
  );
  const runIds = runs.map(({ id }) => id);
  return {
    statements: packed(runs).map((rows) =>
      scope.env.DB.prepare(INSERT_RUNS).bind(scope.workspace, scope.depth + 1, scope.origin, now, rows),
    ),
    deliver: () => scope.defer(enqueueRuns(scope, runIds)),
  };
}

/** Raises an event that goes with no write, such as `record_created_failed`. */
export async function raiseEvent(scope: Scope, event: RecordEvent): Promise<void> {
  const { statements, deliver } = await prepareRuns(scope, [event]);
  if (statements.length === 0) return;
  await scope.env.DB.batch(statements);
  deliver();
}

/** The enabled event triggers, by topic. Start it beside a write's other reads to share their round trip. */
export function listenersOf(scope: Scope): Promise<Map<string, Listener[]>> {
  return definition(scope, "trigger-listeners", async () => {
    const listeners = await read<Listener>(
      scope,
      `SELECT topic, id AS triggerId, function_id AS functionId FROM function_triggers
       WHERE workspace = ? AND topic IS NOT NULL AND enabled`,
      [scope.workspace],
    );
    return Map.groupBy(listeners, ({ topic }) => topic);
  });
}

function inputOf({ collection: { id, recordSlug }, ...event }: RecordEvent, now: number): object {
  const cause = { kind: "record", ...event, collection: { id, recordSlug }, timestamp: new Date(now).toISOString() };
  // Two copies of a very large record would not fit in one D1 row.
  const fits = bytesOf(JSON.stringify(cause)) <= limits.functions.eventBytes;
  return { v: 1, cause: fits ? cause : { ...cause, before: undefined } };
}

/** Rows as JSON arrays, each small enough to be one parameter. */
function packed(rows: readonly object[]): string[] {
  const packs: { rows: string[]; bytes: number }[] = [];
  for (const row of rows.map((value) => JSON.stringify(value))) {
    const [last, bytes] = [packs.at(-1), bytesOf(row)];
    if (last && last.bytes + bytes <= limits.functions.eventBytes) {
      last.rows.push(row);
      last.bytes += bytes;
    } else packs.push({ rows: [row], bytes });
  }
  return packs.map((pack) => `[${pack.rows.join(",")}]`);
}
