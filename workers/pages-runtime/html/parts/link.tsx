import { html } from "hono/html";
import type { Child } from "hono/jsx";
import type { JSX } from "hono/jsx/jsx-runtime";
import type { Target } from "../../../../core/view/actions.ts";
import { FIELD } from "../protocol.ts";
import { hrefOf, type Screen } from "../screen.ts";
import { attribute } from "./attribute.ts";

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
  if (to.type === "params" && screen.inForm) {
    return (
      <button
        type="submit"
        id={id}
        class={className}
        aria-label={label}
        aria-current={current ? "true" : undefined}
        name={FIELD.go}
        value={changesOf(to.set)}
        formnovalidate
      >
        {children}
      </button>
    );
  }
  const attributes = [
    attribute("href", hrefOf(to, screen)),
    attribute("id", id),
    attribute("class", className),
    attribute("aria-label", label),
    current && attribute("aria-current", "true"),
    to.type === "params" && attribute("data-patch", ""),
    to.type === "url" && attribute("download", to.download),
  ];
  return html`<a${attributes.filter(Boolean)}>${children}</a>`;
}
