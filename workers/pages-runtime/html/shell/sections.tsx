import type { JSX } from "hono/jsx/jsx-runtime";
import type { Section } from "../../../../core/view/view.ts";
import { drawNodes } from "../nodes/index.ts";
import { below, domId, type Screen } from "../screen.ts";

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

export function drawSections(sections: Section[], screen: Screen): JSX.Element[] {
  return sections.map((section) => <SectionOfView section={section} screen={screen} />);
}
