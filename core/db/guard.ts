import { messageOf, QuireError } from "../errors.ts";
import { limits } from "../limits/index.ts";
import type { Scope } from "../scope.ts";
import { readOnly, revisionOf, touchDefinitions } from "./definitions.ts";
import { type Sql, sql, statement } from "./sql.ts";

// D1 has no interactive transactions. So a write reads and decides first, then sends one batch
// that restates what it relied on. If any of that has changed, the batch rolls back and it starts again.

/** A statement that rolls its batch back unless the condition holds. */
export function guard(condition: Sql): Sql {
  return sql`INSERT INTO guards SELECT 1 WHERE (${condition}) IS NOT 1`;
}

/** Holds while no definition has changed since `readOnly` gave out this scope. */
export function guardDefinitions(scope: Scope): Sql {
  return guard(sql`(SELECT revision FROM workspaces WHERE slug = ${scope.workspace}) = ${revisionOf(scope)}`);
}

const LONGEST_PAUSE_MS = 250;

/** Runs an attempt again for as long as another writer gets in between its reads and its batch. */
export async function untilUncontested<Result>(attempt: () => Promise<Result>): Promise<Result> {
  const deadline = Date.now() + limits.data.writeRetryMs;
  for (let losses = 0; ; losses++) {
    try {
      return await attempt();
    } catch (error) {
      if (!/constraint failed: guard_holds|UNIQUE constraint failed/.test(messageOf(error))) throw error;
      if (Date.now() > deadline) {
        const message = "Others kept changing the same data, so nothing was saved. Try again.";
        throw new QuireError("CONFLICT", message, { cause: error });
      }
      await scheduler.wait(Math.random() * Math.min(2 ** losses, LONGEST_PAUSE_MS));
    }
  }
}

export interface DefinitionChange<Result> {
  statements: D1PreparedStatement[];
  result: Result;
  /** Called once the statements have gone through. */
  deliver?(): void;
}

/** Changes definitions as if nobody else were doing so: `plan` may rely on every definition that it loads. */
export function changeDefinitions<Result>(
  scope: Scope,
  plan: (scope: Scope) => Promise<DefinitionChange<Result>>,
): Promise<Result> {
  return untilUncontested(async () => {
    const { statements, result, unchanged, deliver } = await readOnly({ ...scope }, async (reading) => ({
      ...(await plan(reading)),
      unchanged: statement(scope, guardDefinitions(reading)),
    }));
    if (statements.length > 0) await scope.env.DB.batch([unchanged, ...statements, touchDefinitions(scope)]);
    deliver?.();
    return result;
  });
}
