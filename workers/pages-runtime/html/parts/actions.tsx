import type { Child } from "hono/jsx";
import type { JSX } from "hono/jsx/jsx-runtime";
import type { Action, CommandAction, Confirmation } from "../../../../core/view/actions.ts";
import { FIELD } from "../protocol.ts";
import { currentHref, type Screen } from "../screen.ts";
import { Icon } from "./icon.tsx";
import { Link } from "./link.tsx";

/** Sends the commands that cannot have a form around them, such as those inside another form. */
export const COMMANDS_FORM = "commands";

/** The hidden fields that every posted form has. */
export function FormStamp({ screen }: { screen: Screen }): JSX.Element {
  return (
    <>
      <input type="hidden" name={FIELD.nonce} value={screen.nonce} />
      <input type="hidden" name={FIELD.zone} value={screen.timeZone} />
    </>
  );
}

interface ButtonProps {
  action: Action;
  screen: Screen;
  class?: string;
  /** The id of the form that a command sends. */
  form?: string;
  children?: Child;
}

export function ActionButton(props: ButtonProps): JSX.Element {
  const { action, screen, form = COMMANDS_FORM, children = action.label } = props;
  const className = props.class ?? `button ${action.style ?? "secondary"}`;
  if (action.disabled) {
    return (
      <button type="button" class={className} disabled>
        {children}
      </button>
    );
  }
  if (action.type === "link") return Link({ to: action.to, screen, class: className, children });
  if (!action.confirm) {
    return (
      <button type="submit" class={className} form={form} name={FIELD.command} value={action.command}>
        {children}
      </button>
    );
  }
  const id = screen.nextId();
  return (
    <>
      <button type="button" class={className} popovertarget={id} aria-haspopup="dialog">
        {children}
      </button>
      <Confirm id={id} action={action} confirm={action.confirm} form={form} />
    </>
  );
}

interface ConfirmProps {
  id: string;
  action: CommandAction;
  confirm: Confirmation;
  form: string;
}

/** A popover opens with no script. With script, the same element opens as a modal dialog. */
function Confirm({ id, action, confirm, form }: ConfirmProps): JSX.Element {
  const style = action.style === "danger" ? "danger solid" : "primary";
  return (
    <dialog id={id} class="dialog confirm" popover="auto" aria-labelledby={`${id}-title`}>
      <strong id={`${id}-title`}>{confirm.title}</strong>
      {confirm.message && <p class="muted">{confirm.message}</p>}
      <div class="actions">
        <button type="button" class="button" popovertarget={id} popovertargetaction="hide" autofocus>
          Cancel
        </button>
        <button type="submit" class={`button ${style}`} form={form} name={FIELD.command} value={action.command}>
          {confirm.confirmLabel ?? action.label}
        </button>
      </div>
    </dialog>
  );
}

interface GroupProps {
  actions: Action[];
  screen: Screen;
  class: string;
  draw(form: string): Child;
}

/** Commands sit in a form of their own, unless they are inside another. */
function ActionGroup({ actions, screen, class: className, draw }: GroupProps): JSX.Element {
  const needsForm = !screen.inForm && actions.some(({ type }) => type === "command");
  if (!needsForm) return <div class={className}>{draw(COMMANDS_FORM)}</div>;
  const id = screen.nextId();
  return (
    <form id={id} class={className} method="post" action={currentHref(screen)}>
      {draw(id)}
      {FormStamp({ screen })}
    </form>
  );
}

export function Actions({ actions, screen }: { actions: Action[] | undefined; screen: Screen }): JSX.Element | null {
  if (!actions?.length) return null;
  const draw = (form: string): Child => actions.map((action) => ActionButton({ action, screen, form }));
  return ActionGroup({ actions, screen, class: "actions", draw });
}

export function Menu({ label, screen, children }: { label: string; screen: Screen; children?: Child }): JSX.Element {
  const id = screen.nextId();
  return (
    <>
      <button type="button" class="button quiet square compact" popovertarget={id} aria-label={label}>
        <Icon name="more" />
      </button>
      <div id={id} class="menu" popover="auto">
        {children}
      </div>
    </>
  );
}

function withDanger(className: string, { style }: Action): string {
  return style === "danger" ? `${className} danger` : className;
}

export function menuItems(actions: Action[], screen: Screen, form = COMMANDS_FORM): JSX.Element[] {
  return actions.map((action) => ActionButton({ action, screen, form, class: withDanger("item", action) }));
}

const MOST_ACTIONS_IN_LINE = 2;

/** The actions of a row or a card: a few as buttons, more as a menu. `subject` names the row. */
export function ItemActions(props: { actions?: Action[]; subject: string; screen: Screen }): JSX.Element | null {
  const { actions = [], subject, screen } = props;
  if (actions.length === 0) return null;
  const draw = (form: string): Child =>
    actions.length <= MOST_ACTIONS_IN_LINE
      ? actions.map((action) => ActionButton({ action, screen, form, class: withDanger("button compact", action) }))
      : Menu({ label: `Actions for ${subject}`, screen, children: menuItems(actions, screen, form) });
  return ActionGroup({ actions, screen, class: "item-actions", draw });
}

/** The text of a row or a card, as what opens it if anything does. */
export function Opener({ open, screen, children }: { open?: Action; screen: Screen; children?: Child }): JSX.Element {
  if (!open || open.disabled) return <span>{children}</span>;
  return ActionButton({ action: open, screen, class: "opener", children });
}
