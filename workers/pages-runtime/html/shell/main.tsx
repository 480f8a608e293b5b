import type { JSX } from "hono/jsx/jsx-runtime";
import type { View } from "../../../../core/view/view.ts";
import type { Feedback } from "../feedback.ts";
import { Actions, COMMANDS_FORM, FormStamp } from "../parts/actions.tsx";
import { Icon } from "../parts/icon.tsx";
import { currentHref, hrefOf, type Screen } from "../screen.ts";
import { drawSections } from "./sections.tsx";
import { Panes, Tabs } from "./workbench.tsx";

interface Props {
  view: View;
  screen: Screen;
  feedback: Feedback | undefined;
  isRefusal: boolean;
}

/** All that a partial update replaces. Its data attributes tell the script about the view. */
export function Main({ view, screen, feedback, isRefusal }: Props): JSX.Element {
  const sections = drawSections(view.sections, screen);
  return (
    <main
      id="main"
      data-title={view.title}
      data-href={currentHref(screen)}
      data-zone={screen.timeZone}
      data-busy={view.busy || undefined}
      data-warn-on-leave={view.warnOnLeave || undefined}
      data-refused={isRefusal || undefined}
    >
      <PageHeader view={view} screen={screen} />
      {view.tabs && <Tabs tabs={view.tabs} screen={screen} />}
      {view.preview || view.aside ? (
        <Panes view={view} screen={screen}>
          {sections}
        </Panes>
      ) : (
        sections
      )}
      <form id={COMMANDS_FORM} method="post" action={currentHref(screen)} hidden>
        <FormStamp screen={screen} />
      </form>
      {feedback && (
        <div class={`toast ${feedback.level}`} role={feedback.level === "error" ? "alert" : "status"}>
          <Icon name={feedback.level} />
          {feedback.message}
        </div>
      )}
    </main>
  );
}

function PageHeader({ view, screen }: Pick<Props, "view" | "screen">): JSX.Element {
  const { title, description, breadcrumbs = [], actions } = view;
  return (
    <div class="page-header" id="page-header">
      <div>
        {breadcrumbs.length > 0 && (
          <nav class="breadcrumbs" aria-label="Breadcrumbs">
            <ol>
              {breadcrumbs.map(({ label, to }) => (
                <li>
                  <a href={hrefOf(to, screen)}>{label}</a>
                </li>
              ))}
            </ol>
          </nav>
        )}
        <h1>{title}</h1>
        {description && <p class="muted">{description}</p>}
      </div>
      <Actions actions={actions} screen={screen} />
    </div>
  );
}
