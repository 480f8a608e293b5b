/** Whether a write broke a unique index: any, or one that covers this column, such as `functions.name`. */
export function isDuplicate(thrown: unknown, column = ""): boolean {
  if (!(thrown instanceof Error)) return false;
  const isUnique = thrown.message.includes("UNIQUE constraint failed") && thrown.message.includes(column);
  return isUnique || isDuplicate(thrown.cause, column);
}
