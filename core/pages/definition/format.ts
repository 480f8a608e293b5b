import * as z from "zod";
import type { NumberFormat } from "../../view/values.ts";

export const formatSettings = {
  format: z.enum(["number", "currency", "percentage", "percent"]).optional().describe("As a percentage, 42 is 42%."),
  currency: z
    .string()
    .regex(/^[A-Za-z]{3}$/, 'must be a currency code, like "EUR"')
    .optional()
    .describe("USD unless given."),
  decimals: z.int().min(0).max(10).optional().describe("Digits after the point."),
};

export function numberFormat(settings: { format?: string; currency?: string; decimals?: number }): NumberFormat {
  const { format, currency, decimals } = settings;
  if (format === "currency" || (currency && !format))
    return { style: "currency", currency: currency ?? "USD", decimals };
  return { style: format === "percentage" || format === "percent" ? "percent" : "decimal", decimals };
}
