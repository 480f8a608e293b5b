import type { Child } from "hono/jsx";
import type { JSX } from "hono/jsx/jsx-runtime";
import type { MediaNode } from "../../../../core/view/nodes.ts";
import { safeMediaUrl } from "../../../../core/view/urls.ts";
import type { Screen } from "../screen.ts";
import { Block, Empty } from "./block.tsx";

/** An image or a video with its caption. `draw` is called only with an address that is safe to load. */
export function Figure({
  node,
  screen,
  draw,
}: {
  node: MediaNode;
  screen: Screen;
  draw(url: string): Child;
}): JSX.Element {
  const { caption, align = "left", size, width, height } = node;
  const url = safeMediaUrl(node.url);
  return (
    <Block node={node} screen={screen}>
      {url ? (
        <figure class={`media align-${align} size-${size ?? width ?? "full"} height-${size ?? height ?? "full"}`}>
          {draw(url)}
          {caption && <figcaption class="muted small">{caption}</figcaption>}
        </figure>
      ) : (
        <Empty>No {node.type} to show</Empty>
      )}
    </Block>
  );
}
