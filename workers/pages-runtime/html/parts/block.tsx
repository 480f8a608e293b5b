import type { Child } from "hono/jsx";
import type { JSX } from "hono/jsx/jsx-runtime";
import type { ViewNode } from "../../../../core/view/nodes.ts";
import { domId, type Screen } from "../screen.ts";
import { Actions } from "./actions.tsx";
import { Icon } from "./icon.tsx";

const DEEPEST_HEADING = 6;

export function Heading({ level, id, children }: { level: number; id?: string; children?: Child }): JSX.Element {
  const Tag = `h${Math.min(level, DEEPEST_HEADING)}` as "h2";
  return (
    <Tag id={id} class="title">
      {children}
    </Tag>
  );
}

interface Props {
  node: ViewNode;
  screen: Screen;
  /** `panel` puts it in a box. */
  class?: string;
  children?: Child;
}

function BlockHeader({ node, screen }: Props): JSX.Element | null {
  const { title, description, actions } = node;
  if (!title && !description && !actions?.length) return null;
  return (
    <div class="block-header">
      {(title || description) && (
        <div>
          {title && <Heading level={screen.headingLevel}>{title}</Heading>}
          {description && <p class="muted">{description}</p>}
        </div>
      )}
      <Actions actions={actions} screen={screen} />
    </div>
  );
}

/** What every node has: an id, a title, a description and actions. */
export function Block({ node, screen, class: className = "", children }: Props): JSX.Element {
  return (
    <div id={domId("node", node.id)} class={`block ${className}`} data-node={node.type}>
      <BlockHeader node={node} screen={screen} />
      {children}
    </div>
  );
}

export function Empty({ children }: { children?: Child }): JSX.Element {
  return (
    <div class="empty">
      <Icon name="empty" />
      {children}
    </div>
  );
}

/** Something that may scroll, and so must be reachable by keyboard. */
export function Scroller(props: { label: string; class?: string; children?: Child }): JSX.Element {
  return (
    // biome-ignore lint/a11y/useSemanticElements: a fieldset is for the controls of a form
    <div class={`scroller ${props.class ?? ""}`} role="group" aria-label={props.label} tabindex={0}>
      {props.children}
    </div>
  );
}
