export type IOErrorKind =
  "CANCELED" | "TRANSACTION_CLOSED" | "BAD_RESPONSE" | "RESPONSE_HANDLER_ERROR" | "RENDER_ERROR";

/** Why an `io` call gave no answer. */
export class IOError extends Error {
  override readonly name = "IOError";
  readonly kind: IOErrorKind;

  constructor(kind: IOErrorKind, message: string = kind, options?: ErrorOptions) {
    super(message, options);
    this.kind = kind;
  }
}

/** The tools API was used in a way that cannot work. */
export class IntervalError extends Error {
  override readonly name = "IntervalError";
}

/** Never thrown, since there is no connection to lose. It is here for code that catches it. */
export class NotConnectedError extends Error {
  override readonly name = "NotConnectedError";
}

/** Never thrown, since there is no connection to wait for. It is here for code that catches it. */
export class TimeoutError extends Error {
  override readonly name = "TimeoutError";
}
