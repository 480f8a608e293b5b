import type { JSX } from "hono/jsx/jsx-runtime";
import { Block, Empty } from "../parts/block.tsx";
import { PagerBar } from "../parts/pager.tsx";
import { SafeHtml } from "../parts/prose.tsx";
import { domId } from "../screen.ts";
import type { NodeProps } from "./index.ts";

/** What the page gives to plain HTML, for a shadow root, which its styles do not reach. */
const BASE_STYLES = "*{box-sizing:border-box}a{color:var(--link)}img{max-width:100%}:first-child{margin-top:0}";

/** A shadow root keeps its styles from the page. The box around it, which they cannot reach, clips what they draw. */
function Contained({ node }: Pick<NodeProps<"html">, "node">): JSX.Element {
  return (
    <div class="contained">
      <div id={domId(node.id, "host")}>
        <template shadowrootmode="open">
          <style>{`@layer{${BASE_STYLES}}`}</style>
          <SafeHtml html={node.html} keepStyles />
        </template>
      </div>
    </div>
  );
}

function Content({ node }: Pick<NodeProps<"html">, "node">): JSX.Element {
  if (node.html.trim() === "") return <Empty>Nothing here yet</Empty>;
  if (node.keepStyles) return <Contained node={node} />;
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
