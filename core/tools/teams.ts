import { read } from "../db/read.ts";
import type { Scope } from "../scope.ts";

/** The roles that at least one user has. */
export async function rolesInUse(scope: Scope): Promise<string[]> {
  const rows = await read<{ role: string }>(
    scope,
    "SELECT DISTINCT held.value AS role FROM users, json_each(users.roles) AS held WHERE workspace = ?",
    [scope.workspace],
  );
  return rows.map(({ role }) => role);
}
