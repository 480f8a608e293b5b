import * as z from "zod";

/** One finding of `quire doctor`. A `problem` stops something from working; a `warning` deserves a look. */
export const checkSchema = z.object({
  subject: z.string(),
  status: z.enum(["ok", "warning", "problem"]),
  message: z.string(),
  fix: z.string().optional(),
});

export type Check = z.output<typeof checkSchema>;
