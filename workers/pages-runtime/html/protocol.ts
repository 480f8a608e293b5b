// Names that the server and the browser's script agree on.

/** Fields of a form beside its inputs. */
export const FIELD = {
  command: "_command",
  /** The command of a form that is sent with no button. */
  defaultCommand: "_default",
  nonce: "_nonce",
  /** The zone that the form's dates and times were written in. */
  zone: "_zone",
  /** Asks for the form again, with these params changed, instead of submitting it. */
  go: "_go",
  /** Sent by the Enter key, which may mean either "search" or "submit". */
  enter: "_enter",
  /** Starts the name of a table's search box or filter, and is followed by its param. */
  param: "_param.",
  /** Starts the name of the box that searches an input's choices, and is followed by the input's name. */
  find: "_find.",
} as const;

export const QUERY = { lookup: "_lookup", search: "_query", download: "_download" } as const;

export const HEADER = {
  /** Asks for the view without its shell, and for redirects as `location`. */
  partial: "Quire-Partial",
  location: "Quire-Location",
  /** The `location` takes the present page's place in the history. */
  replace: "Quire-Replace",
  timeZone: "Quire-Time-Zone",
} as const;

export const ZONE_COOKIE = "quire_zone";
