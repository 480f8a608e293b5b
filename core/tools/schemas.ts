import * as z from "zod";

export const runStatusSchema = z.enum([
  "running",
  "waiting",
  "succeeded",
  "failed",
  "redirected",
  "canceled",
  "expired",
  "interrupted",
]);

export type RunStatus = z.output<typeof runStatusSchema>;

export function isOpen(status: RunStatus): boolean {
  return status === "running" || status === "waiting";
}

const runReportSchema = z.object({
  params: z.json(),
  answers: z.array(z.object({ label: z.string(), value: z.string() })),
  result: z.json(),
  error: z.object({ name: z.string(), message: z.string(), cause: z.string().optional() }).nullable(),
});

/** What went into a run and what came of it. */
export type RunReport = z.output<typeof runReportSchema>;

export const runEntrySchema = runReportSchema.extend({
  id: z.string(),
  /** `app` for the app's own tools. */
  tree: z.string(),
  route: z.string(),
  name: z.string(),
  user: z.object({ id: z.string(), email: z.string().nullable(), name: z.string().nullable() }),
  status: runStatusSchema,
  startedAt: z.string(),
  endedAt: z.string().nullable(),
});

/** One run in the history. */
export type RunEntry = z.output<typeof runEntrySchema>;

export const toolSummarySchema = z.object({
  route: z.string(),
  kind: z.enum(["action", "page"]),
  name: z.string(),
  description: z.string().optional(),
  /** Whether navigation, search and autocomplete should offer it. */
  isListed: z.boolean(),
  inDiscord: z.boolean(),
  /** The slash command that it asks for. */
  command: z.string().optional(),
});

export type ToolSummary = z.output<typeof toolSummarySchema>;
