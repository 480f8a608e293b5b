import type { Child } from "hono/jsx";
import type { JSX } from "hono/jsx/jsx-runtime";
import type { NoticeNode } from "../../../../core/view/nodes.ts";
import { Icon } from "./icon.tsx";

type Props = Pick<NoticeNode, "level" | "title" | "message"> & { id?: string; children?: Child };

export function Notice({ id, level, title, message, children }: Props): JSX.Element {
  return (
    <div id={id} class={`notice ${level}`} role={level === "error" ? "alert" : "status"}>
      <Icon name={level} />
      <div>
        {title && <strong>{title}</strong>}
        {message && <p class="lines">{message}</p>}
        {children}
      </div>
    </div>
  );
}
