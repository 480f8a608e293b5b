import { columns } from "../command.ts";
import { note, print } from "../terminal.ts";
import type { Transferred } from "./back-up.ts";

/** Says what was done, with the rows of each table that has any. */
export function printTransfer(summary: string, { counts, warnings }: Transferred): void {
  const filled = Object.entries(counts).filter(([, rows]) => rows > 0);
  print(summary);
  if (filled.length > 0) print(columns(filled.map(([table, rows]) => [table, rows.toLocaleString("en-US")])));
  for (const warning of warnings) note(`Note: ${warning}`);
}
