import * as z from "zod";
import { type AccessPolicy, ADMINS_ONLY } from "../../access.ts";
import { addressOf, INBOUND } from "./http-trigger.ts";
import { PARAMS, triggerType } from "./trigger-type.ts";

const accessPolicySchema = z.discriminatedUnion("accessMode", [
  z.strictObject({ accessMode: z.enum(["public", "authenticated"]) }),
  z.strictObject({ accessMode: z.literal("role-gated"), requiredRoles: z.array(z.string().min(1)).min(1) }),
]);

export const endpoint = triggerType({
  metadata: z.strictObject({ ...PARAMS, ...INBOUND, accessPolicy: accessPolicySchema.optional() }),
  listen: async (_scope, { path }) => ({ address: addressOf("endpoint", path) }),
});

/** An endpoint answers with data, so it is closed until it is given a policy or a signature. */
export function policyOf({ accessPolicy, signature }: Partial<z.output<typeof endpoint.metadata>>): AccessPolicy {
  return accessPolicy ?? (signature ? { accessMode: "public" } : ADMINS_ONLY);
}
