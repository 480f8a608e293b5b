import type { JSX } from "hono/jsx/jsx-runtime";
import type { Section, View } from "../../../../core/view/view.ts";
import type { Feedback } from "../feedback.ts";
import { drawNodes } from "../nodes/index.ts";
import { Actions, COMMANDS_FORM, FormStamp } from "../parts/actions.tsx";
import { Icon } from "../parts/icon.tsx";
import { below, currentHref, domId, hrefOf, type Screen } from "../screen.ts";

interface Props {
  view: View;
  screen: Screen;
  feedback: Feedback | undefined;
  isRefusal: boolean;
}

/** All that a partial update replaces. Its data attributes tell the script about the view. */
export function Main({ view, screen, feedback, isRefusal }: Props): JSX.Element {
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
      {view.sections.map((section) => (
        <SectionOfView section={section} screen={screen} />
      ))}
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

function SectionOfView({ section, screen }: { section: Section; screen: Screen }): JSX.Element | null {
  const { id, kind, layout, title, nodes } = section;
  if (nodes.length === 0) return null;
  return (
    <section id={domId("section", id)} class={`section kind-${kind}`}>
      {title && <h2>{title}</h2>}
      <div class={`layout ${layout}`}>{drawNodes(nodes, below(title, screen))}</div>
    </section>
  );
}
