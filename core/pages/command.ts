import { QuireError } from "../errors.ts";

/** What a button, form, picker or download sends back. It only points: the plan decides what that allows. */
export interface Command {
  block: string;
  /** An action's id, or a picker's field. */
  name: string;
  record?: string;
  /** The column that a board's card was in. */
  from?: string;
}

export function encodeCommand({ block, name, record, from }: Command): string {
  return [block, name, record, from]
    .filter((part) => part !== undefined)
    .map((part) => encodeURIComponent(part.toWellFormed()))
    .join(":");
}

export function decodeCommand(text: string): Command {
  try {
    const [block = "", name = "", record, from] = text.split(":").map(decodeURIComponent);
    return { block, name, record, from };
  } catch {
    throw noSuchCommand();
  }
}

export function noSuchCommand(): QuireError {
  return new QuireError("NOT_FOUND", "This page has no such action. It may have changed: reload it and try again.");
}
