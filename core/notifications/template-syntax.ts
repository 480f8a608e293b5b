/// <reference path="./handlebars.d.ts" />
import { parse } from "handlebars/dist/cjs/handlebars/compiler/base.js";
import { invalid, messageOf } from "../errors.ts";

const PARTS = ["subject", "text", "html"] as const;

export function requireValidSyntax(template: Partial<Record<(typeof PARTS)[number], string | null>>): void {
  for (const field of PARTS) {
    try {
      parse(template[field] ?? "");
    } catch (error) {
      throw invalid({ field, message: `is not valid Handlebars. ${messageOf(error)}` });
    }
  }
}
