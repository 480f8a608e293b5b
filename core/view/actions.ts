/** A view's whole state: sort, page, filters and bound values. In a browser it is the query string. */
export type Params = Record<string, string>;

/** Somewhere to go. Each surface turns it into what it has: a URL, or another view in the same message. */
export type Target =
  | { type: "page"; slug: string; params?: Params }
  | { type: "tool"; route: string; params?: Params }
  | { type: "url"; url: string; download?: string }
  /** This same view, with these params changed. `null` removes one. */
  | { type: "params"; set: Record<string, string | null> };

/**
 * Names something that a view's source can do, such as "this block's delete action on that record".
 * Only the source reads it, and it grants nothing: the source checks it again when it comes back.
 */
export type Command = string;

export interface Confirmation {
  title: string;
  message?: string;
  confirmLabel?: string;
}

interface Labelled {
  label: string;
  style?: "primary" | "secondary" | "danger";
  disabled?: boolean;
}

export interface LinkAction extends Labelled {
  type: "link";
  to: Target;
}

export interface CommandAction extends Labelled {
  type: "command";
  command: Command;
  confirm?: Confirmation;
}

/** A dialog opens and closes through params, so it is a link like any other. */
export type Action = LinkAction | CommandAction;
