import * as z from "zod";
import { limits } from "./limits/index.ts";

export const slugSchema = z
  .string()
  .max(limits.request.slugLength)
  .regex(
    /^[a-z0-9]+(?:-[a-z0-9]+)*$/,
    'must be lower-case letters and digits with hyphens between them, like "open-orders"',
  );

export const nameSchema = z.string().trim().min(1, "must not be empty").max(limits.request.nameLength);

/** "Café Orders" as `cafe-orders`. Empty when the name has no Latin letter or digit. */
export function slugFrom(name: string): string {
  const words =
    name
      .normalize("NFKD")
      .replace(/\p{M}/gu, "")
      .toLowerCase()
      .match(/[a-z0-9]+/g) ?? [];
  return words.join("-").slice(0, limits.request.slugLength).replace(/-$/, "");
}
