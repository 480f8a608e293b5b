import { type SQL, type SQLWrapper, sql } from "drizzle-orm";

/** Each costs two of the 100 values that a statement may bind. Any further letters match in lower case only. */
const MOST_LETTERS = 40;

/** Whether a text holds `search`, in any case. SQLite lowers ASCII alone, so other letters are lowered one by one. */
export function contains(text: SQLWrapper, search: string): SQL {
  const wanted = search.toLowerCase();
  const letters = [...new Set(wanted.match(/(?=\P{ASCII})\p{Ll}/gu))].filter((one) => one.toUpperCase().length === 1);
  let lowered = sql`lower(${text})`;
  for (const letter of letters.slice(0, MOST_LETTERS))
    lowered = sql`replace(${lowered}, ${letter.toUpperCase()}, ${letter})`;
  return sql`instr(${lowered}, ${wanted})`;
}
