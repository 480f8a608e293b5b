export function isTimeZone(timeZone: string): boolean {
  try {
    return Boolean(new Intl.DateTimeFormat("en", { timeZone }));
  } catch {
    return false;
  }
}

const clocks = new Map<string, Intl.DateTimeFormat>();

/** How many seconds the zone's clocks are ahead of UTC at an instant. */
export function secondsAhead(instant: number, timeZone: string): number {
  let clock = clocks.get(timeZone.toLowerCase());
  if (!clock) {
    clock = new Intl.DateTimeFormat("en-US", { timeZone, timeZoneName: "longOffset" });
    clocks.set(timeZone.toLowerCase(), clock);
  }
  const [, sign, hours = 0, minutes = 0, seconds = 0] =
    /GMT([-+])(\d+):(\d+)(?::(\d+))?/.exec(clock.format(instant)) ?? [];
  return (sign === "-" ? -1 : 1) * (Number(hours) * 3600 + Number(minutes) * 60 + Number(seconds));
}
