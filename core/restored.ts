import * as z from "zod";

/** An id that a caller brings, to put something back as it was. It is safe in a path. */
export const restoredIdSchema = z
  .string()
  .regex(/^[A-Za-z0-9][\w-]{7,63}$/, "must be 8 to 64 letters, digits, hyphens or underscores");

/** An ISO 8601 time in any zone, as the UTC text that is stored and compared. */
export const instantSchema = z.iso.datetime({ offset: true }).transform((time) => new Date(time).toISOString());
