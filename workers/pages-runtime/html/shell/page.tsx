import type { PropsWithChildren } from "hono/jsx";
import type { JSX } from "hono/jsx/jsx-runtime";
import type { Shell } from "../../../../core/view/shell.ts";
import type { View } from "../../../../core/view/view.ts";
import type { Viewer } from "../../../../core/viewer.ts";
import { Icon } from "../parts/icon.tsx";
import type { Screen } from "../screen.ts";
import { Account, ConsoleLink } from "./account.tsx";
import { Brand } from "./brand.tsx";
import { Document } from "./document.tsx";
import { Navigation, QuickSearchButton } from "./navigation.tsx";

interface Props {
  view: View;
  shell: Shell;
  viewer: Viewer | null;
  screen: Screen;
}

/** The view comes before the sidebar, so that a keyboard, a screen reader and a plain client all meet it first. */
export function FullPage({ view, shell, viewer, screen, children }: PropsWithChildren<Props>): JSX.Element {
  const hasSidebar = shell.navigation.length > 0;
  const consoleLink = !shell.workbench && <ConsoleLink viewer={viewer} workspace={screen.workspace} />;
  return (
    <Document title={view.title} shell={shell} busy={view.busy}>
      <div class={hasSidebar ? "shell with-sidebar" : "shell"}>
        <header class="topbar">
          <Brand shell={shell} />
          {hasSidebar && (
            <button type="button" class="button quiet square" popovertarget="sidebar" aria-label="Menu">
              <Icon name="menu" />
            </button>
          )}
        </header>
        {hasSidebar && (
          <nav aria-label="Shortcuts">
            <a class="skip button" href="#sidebar">
              Skip to navigation
            </a>
          </nav>
        )}
        {children}
        {hasSidebar ? (
          <aside id="sidebar" class="sidebar" popover="auto" aria-label="Workspace" tabindex={-1}>
            <Brand shell={shell} />
            <QuickSearchButton />
            <Navigation groups={shell.navigation} view={view} place={screen} />
            {consoleLink}
            <Account viewer={viewer} place={screen} />
          </aside>
        ) : (
          <footer class="corner">
            {consoleLink}
            {viewer && <Account viewer={viewer} place={screen} />}
          </footer>
        )}
      </div>
    </Document>
  );
}
