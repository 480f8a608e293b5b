import type { JSX } from "hono/jsx/jsx-runtime";
import type { NavigationGroup } from "../../../../core/view/shell.ts";
import type { View } from "../../../../core/view/view.ts";
import { Icon } from "../parts/icon.tsx";
import { hrefOf, type Place } from "../screen.ts";

interface Props {
  groups: NavigationGroup[];
  view: View;
  place: Place;
}

/** The link to this view, or else to the nearest one above it. */
function nearestHref({ groups, view, place }: Props): string | undefined {
  const listed = groups.flatMap(({ links }) =>
    links.map((link) => (link.searchOnly ? undefined : hrefOf(link.to, place))),
  );
  const trail = (view.breadcrumbs ?? []).map(({ to }) => hrefOf(to, place)).reverse();
  return [place.path, ...trail].find((href) => href !== undefined && listed.includes(href));
}

export function Navigation(props: Props): JSX.Element {
  const nearest = nearestHref(props);
  return (
    <nav aria-label="Main">
      {props.groups.map(({ label, links }) => (
        <div hidden={links.every((link) => link.searchOnly)}>
          {label && <div class="group">{label}</div>}
          <ul aria-label={label}>
            {links.map((link) => {
              const href = hrefOf(link.to, props.place);
              const current = href === props.place.path ? "page" : "true";
              return (
                <li hidden={link.searchOnly}>
                  <a
                    class="clip"
                    href={href}
                    title={link.description}
                    aria-current={href === nearest ? current : undefined}
                  >
                    {link.label}
                  </a>
                </li>
              );
            })}
          </ul>
        </div>
      ))}
    </nav>
  );
}

/** The script fills the dialog that this opens from the navigation's links. */
export function QuickSearchButton(): JSX.Element {
  return (
    <button
      type="button"
      class="button quick-search needs-script"
      data-quick-search
      aria-keyshortcuts="Control+K Meta+K"
    >
      <Icon name="search" />
      Go to…
      <kbd data-keys="Ctrl K" />
    </button>
  );
}
