import type { JSX } from "hono/jsx/jsx-runtime";
import { Actions } from "../parts/actions.tsx";
import { Heading } from "../parts/block.tsx";
import { Icon } from "../parts/icon.tsx";
import { domId, hrefOf } from "../screen.ts";
import { drawNodes, type NodeProps } from "./index.ts";

/** Open as it arrives, so that it shows with no script. The script makes it modal. */
export function DialogBlock({ node, screen }: NodeProps<"dialog">): JSX.Element {
  const { title = "Details", description, size, children, actions, close } = node;
  const id = domId("node", node.id);
  return (
    <dialog id={id} class={`dialog size-${size}`} aria-labelledby={`${id}-title`} data-node="dialog" open>
      <div class="dialog-header">
        <Heading level={2} id={`${id}-title`}>
          {title}
        </Heading>
        {description && <p class="muted">{description}</p>}
      </div>
      <div class="stack">{drawNodes(children, { ...screen, headingLevel: 3 })}</div>
      <Actions actions={actions} screen={screen} />
      <a
        class="button quiet square dialog-close"
        href={hrefOf(close, screen)}
        data-patch={close.type === "params" ? "" : undefined}
        aria-label="Close"
      >
        <Icon name="close" />
      </a>
    </dialog>
  );
}
