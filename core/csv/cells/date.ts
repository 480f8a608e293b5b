import { MINUTE } from "../../limits/units.ts";
import { instantOf } from "../../pages/time.ts";
import { NOT_A_DATE, readDay } from "./day.ts";
import { type CellReader, type Problem, type Reading, tidy, type Value } from "./reading.ts";

const CLOCK =
  /(?:T|,? (?:at |um |- )?)(\d{1,2})(?::(\d\d)(?::(\d\d)(?:[.,](\d+))?)?|(?= ?[ap]\.?m\b)) ?(?:([ap])\.?m\b\.?)?/i;
const OFFSET = /^(?:UTC|GMT)? ?([-+])(\d{1,2})(?::?([0-5]\d))?$/i;
/** Other spellings of a day and a time, each with the form that `CLOCK` reads. */
const SPELLINGS: readonly [RegExp, string][] = [
  [/^(\d{8}T\d\d)(\d\d)(\d\d)/, "$1:$2:$3"], // 20260331T143000Z
  [/^(\p{L}+ \p{L}+ \d+) (\d\d:.+) (\d{4})$/u, "$1 $3 $2"], // Tue Mar 31 14:30:00 UTC 2026
  [/(?<=\d{4}|[-/.]\d\d) (?:à )?(\d\d?)[h.](\d\d)(?= Uhr$|$)/, " $1:$2"], // 14h30 and 14.30
  [/([ap])\. m\./i, "$1m"],
];
const MIDNIGHT = "00:00:00.000";
const LONGEST_DATE = 120;

/** Hours ahead of UTC. Names that stand for several zones, such as CST, IST and BST, are left out on purpose. */
const ZONES = new Map(
  Object.entries({
    Z: 0,
    UTC: 0,
    GMT: 0,
    CET: 1,
    CEST: 2,
    EET: 2,
    EEST: 3,
    JST: 9,
    EST: -5,
    EDT: -4,
    MST: -7,
    MDT: -6,
    PST: -8,
    PDT: -7,
  }),
);

interface Moment {
  day: string;
  /** `HH:mm:ss.SSS` */
  time: string;
  offsetMinutes?: number;
}

export function hasTime(text: string): boolean {
  const moment = split(text);
  return "time" in moment && (moment.time !== MIDNIGHT || moment.offsetMinutes !== undefined);
}

/** A calendar day has no zone: it is the day that is written, whatever time follows it. */
export const readDate: CellReader = (text, _rules, options) => {
  const moment = split(text);
  if ("problem" in moment) return moment;
  const reading = readDay(moment.day, options);
  if (moment.time === MIDNIGHT) return reading;
  const time = "has a time, which was left out because the field holds a day";
  return mapValues(reading, ({ value, notes }) => ({ value, notes: { ...notes, time } }));
};

export const readDatetime: CellReader = (text, _rules, options) => {
  const moment = split(text);
  if ("problem" in moment) return moment;
  const { time, offsetMinutes } = moment;
  return mapValues(readDay(moment.day, options), ({ value: day, notes }) => {
    const local = `${day}T${time}`;
    if (offsetMinutes !== undefined) {
      return { value: new Date(Date.parse(`${local}Z`) - offsetMinutes * MINUTE).toISOString(), notes };
    }
    if (options.timeZone) return { value: instantOf(local, options.timeZone), notes };
    const zone = "names no time zone, and was read as UTC. Set timeZone, as in timeZone=Europe/Berlin, for another";
    return { value: `${local}Z`, notes: { ...notes, zone } };
  });
};

function mapValues(reading: Reading, change: (day: Value) => Value): Reading {
  if ("problem" in reading) return reading;
  if ("value" in reading) return change(reading);
  const answers = Object.entries(reading.answers).map(([answer, day]) => [answer, change(day)]);
  return { ...reading, answers: Object.fromEntries(answers) };
}

function split(cell: string): Moment | Problem {
  if (cell.length > LONGEST_DATE) return NOT_A_DATE;
  const tidied = tidy(cell).replace(/ +/g, " ");
  const text = SPELLINGS.reduce((written, [spelling, form]) => written.replace(spelling, form), tidied);
  const clock = CLOCK.exec(text);
  if (!clock) return { day: text, time: MIDNIGHT };

  const [whole, hours = "", minutes = "00", seconds = "00", fraction = "", half] = clock;
  const hour = half ? (Number(hours) % 12) + (half.toLowerCase() === "p" ? 12 : 0) : Number(hours);
  if (Number(hours) > (half ? 12 : 23) || Number(minutes) > 59 || Number(seconds) > 59) {
    return { problem: "has a time that no clock shows" };
  }
  const time = `${String(hour).padStart(2, "0")}:${minutes}:${seconds}.${fraction.padEnd(3, "0").slice(0, 3)}`;
  const day = text.slice(0, clock.index);
  const zone = text
    .slice(clock.index + whole.length)
    .replace(/\(.*\)$|\[.*\]$|Uhr$/, "")
    .trim();
  if (zone === "") return { day, time };
  const offsetMinutes = offsetOf(zone);
  if (offsetMinutes !== undefined) return { day, time, offsetMinutes };
  return { problem: "names no certain time zone. Write an offset like +02:00, or leave it out and set timeZone" };
}

function offsetOf(zone: string): number | undefined {
  const named = ZONES.get(zone.toUpperCase());
  if (named !== undefined) return named * 60;
  const [, sign, hours, minutes = 0] = OFFSET.exec(zone) ?? [];
  if (!sign || Number(hours) > 14) return undefined;
  return (Number(hours) * 60 + Number(minutes)) * (sign === "-" ? -1 : 1);
}
