const EPOCH_MS = 1_420_070_400_000n;
const TIME_SHIFT = 22n;

let newest = 0n;

/** An id that holds the present time and is greater than every one before it. */
export function newSnowflake(): string {
  const now = (BigInt(Date.now()) - EPOCH_MS) << TIME_SHIFT;
  newest = now > newest ? now : newest + 1n;
  return String(newest);
}
