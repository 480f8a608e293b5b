import { raw } from "hono/html";
import type { JSX } from "hono/jsx/jsx-runtime";
import { Block, Empty } from "../parts/block.tsx";
import { PagerBar } from "../parts/pager.tsx";
import { SafeHtml } from "../parts/prose.tsx";
import { domId } from "../screen.ts";
import type { NodeProps } from "./index.ts";

/** The page's styles do not reach into a shadow root. These are in a layer, so that any of the author's win. */
const BASE_STYLES = `@layer {
  * { box-sizing: border-box }
  :host > :nth-child(1 of :not(style)) { margin-top: 0 }
  :host > :last-child { margin-bottom: 0 }
  a { color: var(--link) }
  img { max-width: 100% }
  table { border-collapse: collapse }
  th, td { padding: 6px 12px; border-bottom: 1px solid var(--line); text-align: start }
}`;

/** HTML with none of these has nothing to contain, and looks better in the page's own styles. */
const MIGHT_BE_STYLED = /style|class|\bid\s*=/i;

/** A shadow root keeps its styles from the page. The box around it, which they cannot reach, clips what they draw. */
function Contained({ node }: Pick<NodeProps<"html">, "node">): JSX.Element {
  return (
    <div class="contained">
      <div id={domId(node.id, "host")}>
        <template shadowrootmode="open">
          <style>{raw(BASE_STYLES)}</style>
          <SafeHtml html={node.html} keepStyles />
        </template>
      </div>
    </div>
  );
}

function Content({ node }: Pick<NodeProps<"html">, "node">): JSX.Element {
  if (node.html.trim() === "") return <Empty>Nothing here yet</Empty>;
  if (node.keepStyles && MIGHT_BE_STYLED.test(node.html)) return <Contained node={node} />;
  return (
    <div class="prose">
      <SafeHtml html={node.html} />
    </div>
  );
}

export function HtmlBlock({ node, screen }: NodeProps<"html">): JSX.Element {
  return (
    <Block node={node} screen={screen}>
      <Content node={node} />
      <PagerBar owner={node.id} pager={node.pager} screen={screen} />
    </Block>
  );
}
