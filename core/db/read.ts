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
    setTimeout(() => {
      waiting.delete(scope);
      void send(scope.env.DB, reads);
    });
  }) as Promise<Row[]>;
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
