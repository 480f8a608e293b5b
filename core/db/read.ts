import type { Scope } from "../scope.ts";

interface PendingRead {
  statement: D1PreparedStatement;
  resolve(rows: unknown[]): void;
  reject(error: unknown): void;
}

const waiting = new WeakMap<Scope, PendingRead[]>();

/**
 * Runs a SELECT. Reads that a scope starts together travel to D1 in one batch and see one state of it,
 * so a page of six blocks costs one round trip without the blocks knowing of each other.
 */
export function read<Row>(scope: Scope, sql: string, params: readonly unknown[] = []): Promise<Row[]> {
  return new Promise<unknown[]>((resolve, reject) => {
    const pending = { statement: scope.env.DB.prepare(sql).bind(...params), resolve, reject };
    const others = waiting.get(scope);
    if (others) {
      others.push(pending);
      return;
    }
    const reads = [pending];
    waiting.set(scope, reads);
    void untilQuiet(reads).then(() => {
      waiting.delete(scope);
      return send(scope.env.DB, reads);
    });
  }) as Promise<Row[]>;
}

/** Turns of the microtask queue without a new read, after which all who were about to read have done so. */
const QUIET_TURNS = 200;

// A timer would be simpler, but even one of 0 ms takes about as long as the query.
async function untilQuiet(reads: readonly PendingRead[]): Promise<void> {
  let seen: number;
  do {
    seen = reads.length;
    for (let turn = 0; turn < QUIET_TURNS; turn++) await undefined;
  } while (reads.length > seen);
}

async function send(db: D1Database, reads: PendingRead[]): Promise<void> {
  try {
    const answers = await db.batch(reads.map(({ statement }) => statement));
    for (const [index, { results }] of answers.entries()) reads[index]?.resolve(results);
  } catch (error) {
    // One bad statement fails a whole batch. Sent alone, it fails only its own reader.
    if (reads.length === 1) reads[0]?.reject(error);
    else await Promise.all(reads.map((pending) => send(db, [pending])));
  }
}
