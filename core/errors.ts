const KINDS = {
  VALIDATION_FAILED: { status: 400, label: "Validation Failed" },
  LIMIT_EXCEEDED: { status: 400, label: "Limit Exceeded" },
  UNAUTHORIZED: { status: 401, label: "Unauthorized" },
  FORBIDDEN: { status: 403, label: "Forbidden" },
  NOT_FOUND: { status: 404, label: "Not Found" },
  METHOD_NOT_ALLOWED: { status: 405, label: "Method Not Allowed" },
  CONFLICT: { status: 409, label: "Conflict" },
  VERSION_CONFLICT: { status: 409, label: "Conflict" },
  EXPIRED: { status: 410, label: "Gone" },
  TOO_LARGE: { status: 413, label: "Payload Too Large" },
  RATE_LIMITED: { status: 429, label: "Too Many Requests" },
  INTERNAL: { status: 500, label: "Internal Error" },
  UPSTREAM_FAILED: { status: 502, label: "Bad Gateway" },
  NOT_CONFIGURED: { status: 503, label: "Not Configured" },
} as const;

export type ErrorCode = keyof typeof KINDS;

/** One thing that is wrong with an input. `field` is its path, such as `sections[0].layout`. */
export interface ErrorDetail {
  field: string;
  message: string;
  /** The line of a file, or the place in a list, counted from 1. */
  row?: number;
}

/** A failure as plain data, which survives JSON and RPC where a class would not. */
export interface Failure {
  code: ErrorCode;
  message: string;
  details?: ErrorDetail[];
  /** Seconds until a refused call is worth making again. */
  retryAfter?: number;
}

/** Every failure that Quire expects. Its message is safe to show to whoever made the call. */
export class QuireError extends Error {
  override readonly name = "QuireError";
  readonly code: ErrorCode;
  readonly details: ErrorDetail[] | undefined;
  readonly retryAfter: number | undefined;

  constructor(code: ErrorCode, message: string, more: Pick<Failure, "details" | "retryAfter"> & ErrorOptions = {}) {
    super(message, more);
    this.code = code;
    this.details = more.details;
    this.retryAfter = more.retryAfter;
  }

  static from({ code, message, ...more }: Failure): QuireError {
    return new QuireError(code, message, more);
  }

  get status(): (typeof KINDS)[ErrorCode]["status"] {
    return KINDS[this.code].status;
  }

  get label(): string {
    return KINDS[this.code].label;
  }

  toJSON(): Failure {
    return { code: this.code, message: this.message, details: this.details, retryAfter: this.retryAfter };
  }
}

const DETAILS_IN_MESSAGE = 3;

/** A refusal of bad input, whose message spells out the first few details. */
export function invalid(...details: ErrorDetail[]): QuireError {
  const shown = details.slice(0, DETAILS_IN_MESSAGE).map(({ field, message, row }) => {
    const place = [row === undefined ? "" : `row ${row}`, field].filter(Boolean).join(", ");
    return place ? `${place}: ${message}` : message;
  });
  const hidden = details.length - shown.length;
  return new QuireError("VALIDATION_FAILED", shown.join("; ") + (hidden > 0 ? `; and ${hidden} more` : ""), {
    details,
  });
}

/** Makes any thrown value safe to show. An unexpected one keeps its cause for the log and says nothing of it. */
export function asQuireError(thrown: unknown): QuireError {
  if (thrown instanceof QuireError) return thrown;
  if (lacksMigrations(thrown)) return missingMigrations(thrown);
  return new QuireError("INTERNAL", "Something went wrong on the server. The log has the cause.", { cause: thrown });
}

export const MIGRATE_ADVICE = "Run `npx wrangler d1 migrations apply DB --remote`.";

export function missingMigrations(cause?: unknown): QuireError {
  return new QuireError("NOT_CONFIGURED", `The database lacks migrations. ${MIGRATE_ADVICE}`, { cause });
}

function lacksMigrations(thrown: unknown): boolean {
  if (!(thrown instanceof Error)) return false;
  return (
    /^D1_ERROR: .*(no such table|no such column|has no column named)/.test(thrown.message) ||
    lacksMigrations(thrown.cause)
  );
}

export function messageOf(thrown: unknown): string {
  return thrown instanceof Error ? thrown.message : String(thrown);
}
