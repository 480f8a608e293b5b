import type { AnyNode, CallExpression } from "acorn";
import { simple } from "acorn-walk";
import { parseSource } from "../functions/source.ts";
import type { TriggerMetadata } from "./types/index.ts";

/** The calls that raise each event, by the last one or two parts of their names. */
const RAISED_BY: Record<string, RegExp> = {
  record_created: /(?:createRecord|upsertRecord|batchCreateRecords|records\.(?:create|upsert))$/,
  record_updated: /(?:updateRecord|upsertRecord|batchUpdateRecords|(?:in|de)crementField|records\.(?:update|upsert))$/,
  records_bulk_created: /bulkCreateRecords$/,
  records_bulk_updated: /bulkUpdateRecords$/,
};

/**
 * Warns of code that looks as if it fires its own trigger. It is no refusal: the write may well be behind a condition
 * that ends the cycle, and the depth limit ends one that is not.
 */
export function loopWarnings(code: string, { event, eventType, recordSlug }: TriggerMetadata): string[] {
  const name = event ?? eventType;
  const raises = name && RAISED_BY[name];
  if (!raises || !recordSlug) return [];

  const textOf = ({ start, end }: AnyNode): string => code.slice(start, end);
  const isOwnCollection = ({ arguments: [target] }: CallExpression): boolean =>
    target !== undefined &&
    (textOf(target).includes(recordSlug) || /recordId|record\.id|recordSlug$/.test(textOf(target)));
  const warnings: string[] = [];
  simple(parseSource(code), {
    CallExpression(call): void {
      if (!raises.test(textOf(call.callee)) || !isOwnCollection(call)) return;
      warnings.push(`Line ${call.loc?.start.line} may fire ${name} on "${recordSlug}", and so this trigger, again.`);
    },
  });
  return warnings;
}
