import type { QuireError } from "../../../core/errors.ts";
import type { Scope } from "../../../core/scope.ts";
import type { Command, CommandAction, LinkAction, Params, Target } from "../../../core/view/actions.ts";
import type { ViewNode } from "../../../core/view/nodes.ts";
import type { Submission, ViewRequest, ViewSource } from "../../../core/view/source.ts";
import { consolePath } from "../../../core/view/urls.ts";
import { type Mount, targetIn } from "../../tools/index.ts";

/** How a command ended well. One that did not throws. */
export interface Done {
  message?: string;
  goTo?: Target;
  /** Shown in the answer to this one request. It is stored nowhere, and has no address. */
  reveal?: ViewNode[];
}

export type Handler = (submission: Submission) => Promise<Done>;

/** One drawing of a screen. Drawing a button registers its handler, so only what is on offer can be done. */
export interface Ui extends ViewRequest {
  scope: Scope;
  handlers: Map<Command, Handler>;
  /** A hosted page within the screen. It gets the lookups, downloads and commands that the screen does not know. */
  embedded?: { source: ViewSource; afterwards?: Target };
  /** The embedded page as it came back from refusing a command. */
  refusedNodes?: ViewNode[];
  /** Why the form in `typed` was refused. */
  refusal?: QuireError;
  revealed?: ViewNode[];
}

export function mountOf({ workspace }: Pick<Scope, "workspace">): Mount {
  return { tree: "console", basePath: consolePath(workspace) };
}

/** A route of this workspace's console. */
export function at({ scope }: Pick<Ui, "scope">, route: string, params?: Params): Target {
  return targetIn(mountOf(scope), route, params);
}

export function link(label: string, to: Target, style?: LinkAction["style"]): LinkAction {
  return { type: "link", label, to, style };
}

export interface Button extends Omit<CommandAction, "type" | "command"> {
  /** Tells it from the screen's other buttons with its label, such as by its row. */
  of?: string;
  run: Handler;
}

export function button(ui: Ui, { of = "", run, ...shown }: Button): CommandAction {
  const command = JSON.stringify([shown.label, of]);
  if (!shown.disabled) ui.handlers.set(command, run);
  return { type: "command", command, ...shown };
}

interface Destruction extends Pick<Button, "label" | "of"> {
  question: string;
  consequence: string;
  work(): Promise<unknown>;
  done: Done;
}

/** A button that asks first. */
export function dangerButton(ui: Ui, { question, consequence, work, done, ...named }: Destruction): CommandAction {
  const confirm = { title: question, message: consequence };
  return button(ui, { ...named, style: "danger", confirm, run: () => work().then(() => done) });
}
