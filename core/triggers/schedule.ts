import { Cron } from "croner";
import * as z from "zod";
import { invalid, messageOf, type QuireError } from "../errors.ts";
import { limits } from "../limits/index.ts";
import { SECOND } from "../limits/units.ts";
import { isTimeZone } from "../time-zone.ts";

export const scheduleFields = {
  scheduleType: z.enum(["cron", "interval", "once"]).optional().describe("Follows from the other fields if left out."),
  cronExpression: z.string().trim().max(limits.request.nameLength).optional(),
  timezone: z.string().refine(isTimeZone, 'must be a time zone such as "Europe/Lisbon"').optional(),
  interval: z.int().min(1).max(limits.functions.intervalSeconds).optional().describe("In seconds."),
  scheduledAt: z.iso.datetime({ offset: true }).optional(),
};

export type ScheduleFields = z.output<z.ZodObject<typeof scheduleFields>>;

export type Schedule =
  | { type: "cron"; expression: string; cron: Cron }
  | { type: "interval"; expression: string; everyMs: number }
  | { type: "once"; expression: string; at: number };

export function scheduleOf({
  scheduleType,
  cronExpression,
  timezone,
  interval,
  scheduledAt,
}: ScheduleFields): Schedule {
  switch (scheduleType ?? (interval ? "interval" : scheduledAt ? "once" : "cron")) {
    case "cron":
      if (!cronExpression) throw wrong("cronExpression", "is required, or else interval or scheduledAt");
      return { type: "cron", expression: cronExpression, cron: cronOf(cronExpression, timezone ?? "UTC") };
    case "interval":
      if (!interval) throw wrong("interval", "is required");
      return { type: "interval", expression: `every ${interval} seconds`, everyMs: interval * SECOND };
    case "once":
      if (!scheduledAt) throw wrong("scheduledAt", "is required");
      return { type: "once", expression: scheduledAt, at: Date.parse(scheduledAt) };
  }
}

/** The first time after `now`, for a schedule that was last due at `due`. Times missed between the two are skipped. */
export function nextTime(schedule: Schedule, due: number, now: number): number | null {
  switch (schedule.type) {
    case "cron":
      return schedule.cron.nextRun(new Date(now))?.getTime() ?? null;
    case "interval":
      return due + (Math.floor((now - due) / schedule.everyMs) + 1) * schedule.everyMs;
    case "once":
      return null;
  }
}

function cronOf(expression: string, timezone: string): Cron {
  let cron: Cron;
  try {
    cron = new Cron(expression, { timezone, mode: "5-or-6-parts", sloppyRanges: true, fixedTimeRule: "no-wildcard" });
  } catch (error) {
    throw wrong("cronExpression", `is not a cron expression (${messageOf(error)})`);
  }
  if (cron.getOnce() || !cron.nextRun()) throw wrong("cronExpression", "names no time that recurs");
  return cron;
}

function wrong(field: keyof ScheduleFields, message: string): QuireError {
  return invalid({ field: `triggerMetadata.${field}`, message });
}
