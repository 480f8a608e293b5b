import * as z from "zod";
import { type ErrorDetail, invalid, QuireError } from "../errors.ts";
import { didYouMean } from "../suggest.ts";

export const warningSchema = z.object({
  code: z.enum([
    "PUBLIC_FIELDS",
    "PUBLIC_WRITE",
    "AUTH_ON_PUBLIC_PAGE",
    "MISSING_PAGE",
    "SECRET_FIELD",
    "IGNORED_SETTING",
    "EMPTY_PLACEHOLDER",
    "BROKEN_BLOCK",
  ]),
  field: z.string().describe("The path in the definition."),
  message: z.string(),
  collection: z.string().optional(),
  fields: z.array(z.string()).optional().describe("For `PUBLIC_FIELDS`: what anyone can read."),
});

export type Warning = z.output<typeof warningSchema>;

/** What planning finds wrong with a definition. Errors stop it from being published; warnings do not. */
export class Report {
  readonly errors: ErrorDetail[] = [];
  readonly warnings: Warning[] = [];

  warn(code: Warning["code"], field: string, message: string): void {
    this.warnings.push({ code, field, message });
  }

  warnOfUnknown(settings: object, known: object, at: string): void {
    for (const name of Object.keys(settings).filter((key) => !Object.hasOwn(known, key))) {
      const hint = didYouMean(name, Object.keys(known));
      this.warn("IGNORED_SETTING", `${at}.${name}`, `is not a known setting, and has no effect.${hint}`);
    }
  }

  /** Runs one part of planning. A refusal is noted and returned, so that the other parts are checked too. */
  async attempt<Result>(at: string, work: () => Result | Promise<Result>): Promise<Result | QuireError> {
    try {
      return await work();
    } catch (error) {
      if (!(error instanceof QuireError) || error.status >= 500) throw error;
      this.errors.push(...(error.details ?? [{ field: at, message: error.message }]));
      return error;
    }
  }
}

export function wrong(field: string, message: string): QuireError {
  return invalid({ field, message });
}

/** Runs a check that knows nothing of pages, and moves its refusal to a path in the definition. */
export async function checkedAt<Result>(at: string, check: () => Result | Promise<Result>): Promise<Result> {
  try {
    return await check();
  } catch (error) {
    throw error instanceof QuireError && error.status < 500 ? wrong(at, error.message) : error;
  }
}
