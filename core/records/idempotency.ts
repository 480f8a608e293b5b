import { type Sql, select, sql } from "../db/sql.ts";
import { invalid, QuireError } from "../errors.ts";
import { limits } from "../limits/index.ts";
import type { Scope } from "../scope.ts";
import { sign } from "../secrets.ts";
import { loadEntries } from "./entries.ts";
import type { Entry, Operation } from "./record.ts";

export interface Receipt {
  key: string;
  /** Tells a repeat from another write under the same key. It is keyed, since what was written may be secret. */
  fingerprint: string;
}

export async function receiptFor(scope: Scope, key: string, request: unknown): Promise<Receipt> {
  const longest = limits.data.idempotencyKeyLength;
  if (key === "" || key.length > longest) {
    throw invalid({ field: "idempotencyKey", message: `must have 1 to ${longest} characters` });
  }
  return { key, fingerprint: await sign(scope.env, "idempotency", JSON.stringify([scope.viewer?.id, request])) };
}

function oldestKept(): string {
  return new Date(Date.now() - limits.data.idempotencyKeyMs).toISOString();
}

/** The records of the write that has used this key, as they are now. */
export async function findEarlierWrite(scope: Scope, { key, fingerprint }: Receipt): Promise<Entry[] | undefined> {
  const [earlier] = await select<{ fingerprint: string; outcome: string }>(
    scope,
    sql`SELECT fingerprint, outcome FROM idempotency_keys
        WHERE workspace = ${scope.workspace} AND key = ${key} AND created_at >= ${oldestKept()}`,
  );
  if (!earlier) return undefined;
  if (earlier.fingerprint !== fingerprint) {
    throw new QuireError(
      "CONFLICT",
      "This idempotency key was used for a different write, which was saved. Use a new key.",
    );
  }
  const outcome: { id: string; operation: Operation }[] = JSON.parse(earlier.outcome);
  const entries = await loadEntries(
    scope,
    outcome.map(({ id }) => id),
  );
  return outcome.flatMap(({ id, operation }) => {
    const entry = entries.get(id);
    return entry ? [{ ...entry, operation }] : [];
  });
}

/** Of two writes with one key, the primary key lets only the first through. The other then finds its receipt. */
export function keepReceipt(scope: Scope, { key, fingerprint }: Receipt, written: readonly Entry[]): Sql[] {
  const outcome = JSON.stringify(written.map(({ record, operation }) => ({ id: record.id, operation })));
  return [
    sql`DELETE FROM idempotency_keys WHERE created_at < ${oldestKept()}`,
    sql`INSERT INTO idempotency_keys (workspace, key, fingerprint, outcome, created_at)
        VALUES (${scope.workspace}, ${key}, ${fingerprint}, ${outcome}, ${new Date().toISOString()})`,
  ];
}
