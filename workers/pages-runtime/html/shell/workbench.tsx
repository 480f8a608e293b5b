import type { PropsWithChildren } from "hono/jsx";
import type { JSX } from "hono/jsx/jsx-runtime";
import type { Section, View } from "../../../../core/view/view.ts";
import { drawNodes } from "../nodes/index.ts";
import { Actions } from "../parts/actions.tsx";
import { Scroller } from "../parts/block.tsx";
import { hrefOf, type Screen } from "../screen.ts";
import { drawSections } from "./sections.tsx";
import { themeStyle } from "./theme.ts";

export function Tabs({ tabs, screen }: { tabs: NonNullable<View["tabs"]>; screen: Screen }): JSX.Element {
  return (
    <nav id="tabs" class="tabs" aria-label="Tabs">
      {tabs.map(({ label, to, current }) => (
        <a href={hrefOf(to, screen)} aria-current={current ? "page" : undefined}>
          {label}
        </a>
      ))}
    </nav>
  );
}

/** The ids of a previewed view may be those of the view around it. */
function withOwnIds(section: Section): Section {
  const nodes = section.nodes.map((node) => ({ ...node, id: `preview ${node.id}` }));
  return { ...section, id: `preview ${section.id}`, nodes };
}

/** It is inert: its links and buttons would act on the view around it. */
function Preview({ preview, screen }: { preview: NonNullable<View["preview"]>; screen: Screen }): JSX.Element {
  const { view, theme = {}, actions } = preview;
  return (
    <section id="preview" class="preview" aria-labelledby="preview-title">
      <div class="preview-header">
        <h2 id="preview-title">Preview</h2>
        <Actions actions={actions} screen={screen} />
      </div>
      <Scroller label="Preview">
        <div class="pane" style={themeStyle(theme)} inert>
          <strong>{view.title}</strong>
          {drawSections(view.sections.map(withOwnIds), { ...screen, params: {}, headingLevel: 3 })}
        </div>
      </Scroller>
    </section>
  );
}

/** A view's sections, with its aside or its preview next to them. */
export function Panes({ view, screen, children }: PropsWithChildren<{ view: View; screen: Screen }>): JSX.Element {
  return (
    <div id="panes" class="panes">
      <div class="pane">{children}</div>
      {view.aside && (
        <div id="aside" class="pane" aria-live="polite">
          {drawNodes(view.aside, screen)}
        </div>
      )}
      {view.preview && <Preview preview={view.preview} screen={screen} />}
    </div>
  );
}
