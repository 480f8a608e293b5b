import { and, desc, eq, or } from "drizzle-orm";
import type { SQLiteColumn, SQLiteTable } from "drizzle-orm/sqlite-core";
import { QuireError } from "../errors.ts";
import type { Scope } from "../scope.ts";
import { didYouMean } from "../suggest.ts";
import { database } from "./client.ts";

type NamedTable = SQLiteTable & Record<"id" | "workspace" | "name", SQLiteColumn>;

/** The workspace's row with this id or, failing that, this name. `noun` is what the refusal calls it. */
export async function requireNamed<Table extends NamedTable>(
  scope: Scope,
  table: Table,
  noun: string,
  ref: string,
): Promise<Table["$inferSelect"]> {
  const db = database(scope.env);
  const { id, name, workspace } = table;
  const inWorkspace = eq(workspace, scope.workspace);
  const row = await db
    .select()
    .from<NamedTable>(table)
    .where(or(and(inWorkspace, eq(id, ref)), and(inWorkspace, eq(name, ref))))
    .orderBy(desc(eq(id, ref)))
    .get();
  if (row) return row;

  const others = await db.select({ name }).from<NamedTable>(table).where(inWorkspace);
  const names = others.map((other) => String(other.name));
  throw new QuireError("NOT_FOUND", `There is no ${noun} "${ref}".${didYouMean(ref, names)}`);
}
