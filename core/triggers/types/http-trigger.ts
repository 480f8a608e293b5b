import * as z from "zod";
import { limits } from "../../limits/index.ts";
import { signatureSchema } from "../signature.ts";
import { QUEUED, triggerType } from "./trigger-type.ts";

export const HTTP_METHODS = ["GET", "POST", "PUT", "PATCH", "DELETE"] as const;

/** What both kinds of trigger that listen to HTTP take. */
export const INBOUND = {
  path: z
    .string()
    .max(limits.request.nameLength)
    .regex(/^\/?[\w~-][\w.~-]*(?:\/[\w~-][\w.~-]*)*\/?$/, 'must be a URL path such as "payments/settled"'),
  allowedMethods: z.array(z.enum(HTTP_METHODS)).min(1).optional(),
  signature: signatureSchema.optional(),
};

export function addressOf(type: "http-trigger" | "endpoint", path: string): string {
  return `${type}:${path.replace(/^\/|\/$/g, "")}`;
}

export const httpTrigger = triggerType({
  metadata: z.strictObject({ ...QUEUED, ...INBOUND }),
  listen: async (_scope, { path }) => ({ address: addressOf("http-trigger", path) }),
});
