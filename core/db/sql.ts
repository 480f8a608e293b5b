import { QuireError } from "../errors.ts";
import type { Scope } from "../scope.ts";
import { bytesOf } from "../text.ts";
import { read } from "./read.ts";

export type SqlValue = string | number | null;

/** A piece of SQL: its text, and the values that will be bound within it. */
export interface Sql {
  readonly parts: readonly (string | { value: SqlValue })[];
}

/** Binds each value and splices in each piece of SQL. */
export function sql(texts: TemplateStringsArray, ...values: (Sql | SqlValue)[]): Sql {
  const parts: Sql["parts"][number][] = [];
  for (const [index, text] of texts.entries()) {
    parts.push(text);
    const value = values[index];
    if (value === undefined) continue;
    if (typeof value === "object" && value !== null) parts.push(...value.parts);
    else parts.push({ value });
  }
  return { parts };
}

/** Text that is SQL already. Never give it anything that a user wrote. */
export function raw(text: string): Sql {
  return { parts: [text] };
}

/** A value written into the statement, as expression indexes and the queries that use them require. */
export function literal(value: string | number): Sql {
  return raw(typeof value === "number" ? String(value) : `'${value.replaceAll("'", "''")}'`);
}

export function join(pieces: readonly Sql[], separator = ", "): Sql {
  return { parts: pieces.flatMap((piece, index) => (index === 0 ? piece.parts : [separator, ...piece.parts])) };
}

export function allOf(conditions: readonly Sql[]): Sql {
  return balanced(conditions, raw("AND")) ?? raw("1");
}

export function anyOf(conditions: readonly Sql[]): Sql {
  return balanced(conditions, raw("OR")) ?? raw("0");
}

// D1 refuses an expression deeper than 100 levels, and a plain chain of terms is as deep as it is long.
function balanced(conditions: readonly Sql[], operator: Sql): Sql | undefined {
  if (conditions.length <= 1) return conditions[0];
  const half = conditions.length >> 1;
  const [left, right] = [conditions.slice(0, half), conditions.slice(half)];
  return sql`(${balanced(left, operator) ?? null} ${operator} ${balanced(right, operator) ?? null})`;
}

/** A list for `IN`. It is one parameter however long it is, since D1 binds at most 100. */
export function listOf(values: readonly unknown[]): Sql {
  return sql`(SELECT value FROM json_each(${JSON.stringify(values)}))`;
}

// D1's limits on one statement.
const MOST_PARAMS = 100;
const LONGEST_STATEMENT_BYTES = 100_000;

/** The statement's text and parameters. A value that occurs twice is bound once, and the last holds any surplus. */
export function render({ parts }: Sql): { text: string; params: SqlValue[] } {
  const numbers = new Map<SqlValue, number>();
  let text = "";
  for (const part of parts) {
    if (typeof part === "string") {
      text += part;
      continue;
    }
    const number = numbers.get(part.value) ?? numbers.size + 1;
    numbers.set(part.value, number);
    text += number < MOST_PARAMS ? `?${number}` : `(?${MOST_PARAMS} ->> ${number - MOST_PARAMS})`;
  }
  if (text.length * 3 > LONGEST_STATEMENT_BYTES && bytesOf(text) > LONGEST_STATEMENT_BYTES) {
    const message = `The query is longer than the database's limit of ${LONGEST_STATEMENT_BYTES} bytes of SQL.`;
    throw new QuireError("LIMIT_EXCEEDED", `${message} Use fewer conditions or fields.`);
  }
  const params = [...numbers.keys()];
  if (params.length >= MOST_PARAMS) params.push(JSON.stringify(params.splice(MOST_PARAMS - 1)));
  return { text, params };
}

export function statement(scope: Scope, query: Sql): D1PreparedStatement {
  const { text, params } = render(query);
  return scope.env.DB.prepare(text).bind(...params);
}

export async function select<Row>(scope: Scope, query: Sql): Promise<Row[]> {
  const { text, params } = render(query);
  return read<Row>(scope, text, params);
}
