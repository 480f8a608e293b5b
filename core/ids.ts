let lastTime = 0;
let sequence = 0;

/**
 * A UUID that sorts by the time it was made (version 7). New rows land at the end of their index,
 * and a sort that ends with the id keeps rows made in one millisecond in the order of their making.
 * Never a secret: use `randomToken` for those.
 */
export function newId(): string {
  const now = Date.now();
  if (now > lastTime) [lastTime, sequence] = [now, 0];
  else if (++sequence > 0xfff) [lastTime, sequence] = [lastTime + 1, 0];

  const time = lastTime.toString(16).padStart(12, "0");
  const random = crypto.randomUUID().slice(19);
  return `${time.slice(0, 8)}-${time.slice(8)}-7${sequence.toString(16).padStart(3, "0")}-${random}`;
}
