/** All that Quire itself says to people in Discord. */
export const NOTICES = {
  failed: "Something went wrong, so that was not completed. Please try again.",
  interrupted: "That was interrupted, and may not have finished. Please check before trying again.",
  tooSlow: "That took too long to open. Please try again.",
  busy: "This message is very busy. Please try again in a moment.",
  changed: "This message was out of date and has been refreshed. Please try again.",
  notYours: "Only the person who opened this can use it.",
  unknownCommand: "Sorry, that command is no longer available.",
  unknownControl: "Sorry, this is no longer available. Please open it again.",
  unanswered: "The command finished without an answer.",
  closed: "This page has been closed.",
  oldMessage: "Discord slows down edits to old messages, so this one may lag. Open it again for a fresh one.",
  answeredPrivately: "Answered privately.",
} as const;

/** A failure with words of its own for the user. The log gets `message`. */
export class UserFacingError extends Error {
  readonly notice: string;

  constructor(notice: string, message: string) {
    super(message);
    this.notice = notice;
  }
}

/** Logs why a handler failed, and gives what to tell the user, which says nothing of the cause. */
export function reportFailure(what: string, error: unknown): string {
  console.error(`${what} failed:`, error instanceof Error ? (error.stack ?? error.message) : error);
  return error instanceof UserFacingError ? error.notice : NOTICES.failed;
}
