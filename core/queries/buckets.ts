import { literal, raw, render, type Sql, sql } from "../db/sql.ts";
import { invalid } from "../errors.ts";
import { DAY, MINUTE } from "../limits/units.ts";
import { isTimeZone, secondsAhead } from "../time-zone.ts";
import type { Field } from "./fields.ts";

export const BUCKETS = ["day", "week", "month", "year"] as const;
export type Bucket = (typeof BUCKETS)[number];

/** SQLite's date modifiers that lead to a bucket's first day. Weeks begin on Monday. */
const STARTS: Record<Bucket, Sql> = {
  day: sql`'start of day'`,
  week: sql`'-6 days', 'weekday 1'`,
  month: sql`'start of month'`,
  year: sql`'start of year'`,
};

/** From this time on, the zone is this many seconds ahead of UTC. */
interface Era {
  from: number;
  offset: number;
}

// Times outside these years take the offset of the nearest one.
const FIRST_TIME = Date.UTC(1970, 0);
const LAST_TIME = Date.UTC(2070, 0);
const SHORTEST_ERA_MS = 6 * DAY;

const shiftsByZone = new Map<string, Sql>();

/** The first day of the bucket that the field's value is in. A calendar day is the same in every zone. */
export function bucketSql(field: Field, bucket: Bucket, timeZone: string): Sql {
  const shift = shiftIn(timeZone);
  if (field.type === "date") return sql`date(${field.value}, ${STARTS[bucket]})`;
  return sql`(SELECT date(instant, iif(length(instant) > 10, ${shift}, '0 seconds'), ${STARTS[bucket]})
              FROM (SELECT ${field.value} AS instant) WHERE typeof(instant) = 'text')`;
}

/** SQLite knows no zones, so it is given the zone's changes of offset as a binary search. */
function offsetSql(time: Sql, eras: readonly Era[]): Sql {
  const half = eras.length >> 1;
  const { from = 0, offset = 0 } = eras[half] ?? {};
  if (half === 0) return literal(`${offset} seconds`);
  const [earlier, later] = [offsetSql(time, eras.slice(0, half)), offsetSql(time, eras.slice(half))];
  return sql`iif(${time} < ${literal(new Date(from).toISOString())}, ${earlier}, ${later})`;
}

/** The date modifier that turns the column `instant` into the zone's local time. */
function shiftIn(timeZone: string): Sql {
  const name = timeZone.toLowerCase();
  let shift = shiftsByZone.get(name);
  if (!shift) {
    const eras = name === "utc" ? [] : findEras(timeZone);
    shift = raw(render(offsetSql(raw("instant"), eras)).text);
    shiftsByZone.set(name, shift);
  }
  return shift;
}

function findEras(timeZone: string): Era[] {
  if (!isTimeZone(timeZone)) {
    throw invalid({ field: "timeZone", message: `"${timeZone}" is not a time zone like Europe/Berlin` });
  }
  const offsetAt = (time: number): number => secondsAhead(time, timeZone);
  let offset = offsetAt(FIRST_TIME);
  const eras = [{ from: FIRST_TIME, offset }];
  for (let time = FIRST_TIME; time < LAST_TIME; time += SHORTEST_ERA_MS) {
    let [before, after] = [time, time + SHORTEST_ERA_MS];
    if (offsetAt(after) === offset) continue;
    while (after - before > MINUTE) {
      const middle = before + Math.floor((after - before) / MINUTE / 2) * MINUTE;
      if (offsetAt(middle) === offset) before = middle;
      else after = middle;
    }
    offset = offsetAt(after);
    eras.push({ from: after, offset });
  }
  return eras;
}
