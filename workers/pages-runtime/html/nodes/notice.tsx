import type { JSX } from "hono/jsx/jsx-runtime";
import { Actions } from "../parts/actions.tsx";
import { Notice } from "../parts/notice.tsx";
import { domId } from "../screen.ts";
import type { NodeProps } from "./index.ts";

export function NoticeBlock({ node, screen }: NodeProps<"notice">): JSX.Element {
  const { level, title, message, description, actions } = node;
  return (
    <Notice id={domId("node", node.id)} level={level} title={title} message={message}>
      {description && <p>{description}</p>}
      <Actions actions={actions} screen={screen} />
    </Notice>
  );
}
