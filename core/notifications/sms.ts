import * as z from "zod";
import { limits } from "../limits/index.ts";
import type { Scope } from "../scope.ts";
import { validate } from "../validate.ts";
import { deliver, type Receipt, type SendOptions } from "./deliver.ts";
import { twilio } from "./providers/twilio.ts";

export const smsInputSchema = z.object({
  to: z
    .string()
    .transform((number) => number.replace(/[\s().-]/g, ""))
    .refine((number) => /^\+?\d{3,15}$/.test(number), 'must be one phone number, like "+15555550100"'),
  message: z.string().min(1, "must not be empty").max(limits.notifications.smsLength),
});

export async function sendSms(scope: Scope, input: unknown, options: SendOptions = {}): Promise<Receipt> {
  return deliver(scope, { kind: "sms", providers: [twilio] }, validate(smsInputSchema, input), options);
}
