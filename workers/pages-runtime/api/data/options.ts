import * as z from "zod";
import { flagSchema } from "../../../../core/collections/field-types/boolean.ts";
import { limits } from "../../../../core/limits/index.ts";
import { jsonObjectSchema } from "../../../../core/records/json.ts";
import type { WriteOptions } from "../../../../core/records/write.ts";

export const flag = flagSchema.optional();

export const dryRunQuery = z.object({ dryRun: flag });

export const expiryQuery = dryRunQuery.extend({
  expiresAt: z.string().optional(),
  ttlSeconds: z.coerce.number().optional(),
});

export const deleteQuery = dryRunQuery.extend({ hard: flag });

/** A record's data, and what may be set beside it. */
export const contentSchema = z.object({
  data: jsonObjectSchema,
  metadata: jsonObjectSchema.optional(),
  expiresAt: z.string().nullish(),
  ttlSeconds: z.number().optional(),
});

export const versionSchema = z.int().min(1).optional();

export function listOf<Item extends z.ZodType>(item: Item): z.ZodArray<Item> {
  const { bulkRecords } = limits.data;
  return z.array(item).max(bulkRecords, `has more than the limit of ${bulkRecords} records in one call`);
}

export function writeOptions(request: Request, { dryRun }: { dryRun?: boolean }): WriteOptions {
  return { dryRun, idempotencyKey: request.headers.get("Idempotency-Key") ?? undefined };
}
