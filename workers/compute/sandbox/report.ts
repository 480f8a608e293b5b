import * as z from "zod";
import { messageOf } from "../../../core/errors.ts";
import { logEntrySchema } from "../../../core/functions/runs.ts";
import { limits } from "../../../core/limits/index.ts";
import type { Report } from "../protocol.ts";

/** A report is checked, since the user's code can alter the built-ins that the isolate's runtime writes it with. */
export const reportSchema = z.object({
  conclusion: z.discriminatedUnion("kind", [
    z.object({ kind: z.literal("returned"), json: z.string() }),
    z.object({ kind: z.literal("threw"), message: z.string(), code: z.string(), stack: z.string().nullable() }),
    z.object({ kind: z.literal("timeout") }),
  ]),
  logs: z.array(logEntrySchema).max(limits.functions.logEntries + 1),
});

const TIMED_OUT: Report = { conclusion: { kind: "timeout" }, logs: [] };

/** An isolate reports its own timeout, with its log. This is for one that cannot, or that the platform stops. */
export async function reportWithin(timeout: number, report: Promise<unknown>): Promise<Report> {
  const silence = Promise.withResolvers<Report>();
  // Two waits, not one: if other code has held the thread, the isolate still gets its turn to report.
  let timer = setTimeout(() => {
    timer = setTimeout(() => silence.resolve(TIMED_OUT), limits.functions.reportGraceMs);
  }, timeout);
  try {
    const given = await Promise.race([report, silence.promise]);
    return reportSchema.safeParse(given).data ?? crashed("its code has broken JavaScript's built-ins");
  } catch (error) {
    return /exceeded CPU/i.test(messageOf(error)) ? TIMED_OUT : crashed(messageOf(error));
  } finally {
    clearTimeout(timer);
  }
}

function crashed(cause: string): Report {
  const message = `The function's isolate failed: ${cause}`;
  return { conclusion: { kind: "threw", message, code: "CRASHED", stack: null }, logs: [] };
}
