import type { Child } from "hono/jsx";
import type { JSX } from "hono/jsx/jsx-runtime";
import type { Target } from "../../../../core/view/actions.ts";
import { FIELD } from "../protocol.ts";
import { hrefOf, type Screen } from "../screen.ts";

interface Props {
  to: Target;
  screen: Screen;
  id?: string;
  class?: string;
  label?: string;
  current?: boolean;
  children?: Child;
}

/** The value of a button that asks for its form again with these params changed. */
export function changesOf(set: Record<string, string | null>): string {
  return new URLSearchParams(Object.entries(set).map(([param, value]) => [param, value ?? ""])).toString();
}

/** A link. One that changes the view from inside a form is a button, so that what was typed goes along. */
export function Link({ to, screen, id, class: className, label, current, children }: Props): JSX.Element {
  const shared = { id, class: className, "aria-label": label, "aria-current": current ? "true" : undefined } as const;
  if (to.type === "params" && screen.inForm) {
    return (
      <button type="submit" {...shared} name={FIELD.go} value={changesOf(to.set)} formnovalidate>
        {children}
      </button>
    );
  }
  return (
    <a
      href={hrefOf(to, screen)}
      {...shared}
      data-patch={to.type === "params" ? "" : undefined}
      download={to.type === "url" ? to.download : undefined}
    >
      {children}
    </a>
  );
}
