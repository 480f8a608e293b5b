import { expect, test } from "vitest";
import { nextTime, scheduleOf } from "../../core/triggers/schedule.ts";

/** The times at which a schedule fires, when each alarm comes `lateMs` after it was due. */
function firings(fields: object, from: string, count: number, lateMs = 40) {
  const schedule = scheduleOf(fields);
  let due = Date.parse(from);
  return Array.from({ length: count }, () => {
    due = nextTime(schedule, due, due + lateMs)!;
    return new Date(due).toISOString().slice(5, 16);
  });
}

test.each([
  ["an hour that is skipped", "30 2 * * *", "2030-03-09T00:00Z", ["03-09T07:30", "03-10T07", "03-11T06:30"]],
  ["an hour that comes twice", "30 1 * * *", "2030-11-02T00:00Z", ["11-02T05:30", "11-03T05:30", "11-04T06:30"]],
  ["several fixed times", "0,30 1 * * *", "2030-11-03T00:00Z", ["11-03T05:00", "11-03T05:30", "11-04T06:00"]],
  ["every hour", "0 * * * *", "2030-11-03T04:30Z", ["11-03T05:00", "11-03T06:00", "11-03T07:00"]],
])("when clocks change: %s", (_name, cronExpression, from, expected) => {
  const times = firings({ cronExpression, timezone: "America/New_York" }, from, 3);
  expect(times).toEqual(expected.map((time) => expect.stringContaining(time)));
});

test("an alarm that comes late, in the repeated hour, does not fire a fixed time again", () => {
  const schedule = scheduleOf({ cronExpression: "30 1 * * *", timezone: "America/New_York" });
  const next = nextTime(schedule, Date.parse("2030-11-03T05:30Z"), Date.parse("2030-11-03T06:10Z"));
  expect(next).toBe(Date.parse("2030-11-04T06:30Z"));
});

test("missed ticks are skipped, and an interval keeps its phase", () => {
  const threeHours = 3 * 3600_000 + 1000;
  expect(firings({ interval: 600 }, "2030-01-01T00:05Z", 1, threeHours)).toEqual(["01-01T03:15"]);
  expect(firings({ cronExpression: "*/10 * * * *" }, "2030-01-01T00:00Z", 1, threeHours)).toEqual(["01-01T03:10"]);
});

test("weekdays have names, and the zone is UTC unless given", () => {
  expect(firings({ cronExpression: "15 7 * * FRI" }, "2030-01-01T00:00Z", 2)).toEqual(["01-04T07:15", "01-11T07:15"]);
});
