import { type ErrorDetail, invalid, QuireError } from "../../../core/errors.ts";

/** The details that are about one part of a larger thing, with their paths counted from that part. */
export function detailsWithin(details: readonly ErrorDetail[], path: string): ErrorDetail[] {
  return details
    .filter(({ field }) => field === path || field.startsWith(`${path}.`))
    .map((detail) => ({ ...detail, field: detail.field.slice(path.length + 1) }));
}

/** For a form that edits one part of what is saved: a refusal of that part names the form's own inputs. */
export async function savingPart<Result>(path: string, work: () => Promise<Result>): Promise<Result> {
  try {
    return await work();
  } catch (error) {
    const details = error instanceof QuireError ? detailsWithin(error.details ?? [], path) : [];
    throw details.length > 0 ? invalid(...details) : error;
  }
}
