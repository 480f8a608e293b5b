import type * as z from "zod";
import { type ErrorDetail, invalid } from "./errors.ts";
import { didYouMean } from "./suggest.ts";

/** Parses input with a schema, or throws an error that names each wrong field. `at` prefixes the paths. */
export function validate<Schema extends z.ZodType>(schema: Schema, input: unknown, at = ""): z.output<Schema> {
  const parsed = schema.safeParse(input, { error: explain });
  if (parsed.success) return parsed.data;
  throw invalid(...parsed.error.issues.slice(0, MOST_ISSUES).flatMap((issue) => detailsOf(issue, at)));
}

const MOST_ISSUES = 100;

/** `["sections", 0, "id"]` as `sections[0].id`. */
export function fieldPath(path: readonly PropertyKey[], at = ""): string {
  return path.reduce<string>((text, step) => {
    if (typeof step === "number") return `${text}[${step}]`;
    return text ? `${text}.${String(step)}` : String(step);
  }, at);
}

function detailsOf(issue: z.core.$ZodIssue, at: string): ErrorDetail[] {
  if (issue.code === "unrecognized_keys") {
    const keys = issue.keys.slice(0, MOST_ISSUES);
    return keys.map((key) => ({ field: fieldPath([...issue.path, key], at), message: "is not a known setting" }));
  }
  return [{ field: fieldPath(issue.path, at) || "body", message: issue.message }];
}

function explain(issue: z.core.$ZodRawIssue): string | undefined {
  if (issue.code !== "invalid_type" && issue.code !== "invalid_value") return undefined;
  if (issue.input === undefined) return "is required";
  if (issue.code === "invalid_type") return undefined;
  const choices = issue.values.map(String);
  const hint = typeof issue.input === "string" ? didYouMean(issue.input, choices) : "";
  return `must be one of ${choices.join(", ")}.${hint}`;
}
