import type { Action, Target } from "./actions.ts";
import type { ViewNode } from "./nodes.ts";
import type { Theme } from "./shell.ts";

export interface Section {
  id: string;
  title?: string;
  kind: "content" | "metrics" | "hero" | "actions" | "supporting" | "exceptions";
  layout: "single-column" | "two-column" | "metric-strip" | "stack";
  nodes: ViewNode[];
}

/** One screen as plain data, already narrowed to what its viewer may see. A renderer only draws it. */
export interface View {
  title: string;
  description?: string;
  breadcrumbs?: { label: string; to: Target }[];
  actions?: Action[];
  sections: Section[];
  /** The views that this is one of. */
  tabs?: { label: string; to: Target; current: boolean }[];
  /** Shown beside the sections where there is room, and otherwise after them. */
  aside?: ViewNode[];
  /** Another view, shown beside this one to be looked at only. */
  preview?: { view: View; theme?: Theme; actions?: Action[] };

  /** There is nothing more to see here: the reader is sent on. */
  goTo?: Target;
  /** Where `goTo` leads takes this view's place in the reader's history. */
  isReplaced?: boolean;
  /** Work is under way, so the view will change without the reader doing anything. */
  busy?: boolean;
  /** Leaving would lose something, so a surface that can should ask first. */
  warnOnLeave?: boolean;
}
