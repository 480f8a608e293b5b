/** Whether a write broke the unique index that ends with this column, such as `functions.name`. */
export function isDuplicate(thrown: unknown, column: string): boolean {
  if (!(thrown instanceof Error)) return false;
  const isUnique = thrown.message.includes("UNIQUE constraint failed") && thrown.message.includes(column);
  return isUnique || isDuplicate(thrown.cause, column);
}
