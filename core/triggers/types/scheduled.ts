import * as z from "zod";
import { nextTime, scheduleFields, scheduleOf } from "../schedule.ts";
import { QUEUED, triggerType } from "./trigger-type.ts";

export const scheduled = triggerType({
  metadata: z.strictObject({ ...QUEUED, ...scheduleFields }),

  async listen(_scope, metadata) {
    const schedule = scheduleOf(metadata);
    // A single time that has already passed is due at once.
    return { nextRunAt: schedule.type === "once" ? schedule.at : nextTime(schedule, Date.now(), Date.now()) };
  },
});
