import type { JSX } from "hono/jsx/jsx-runtime";
import { ItemActions, Opener } from "../parts/actions.tsx";
import { Block, Empty } from "../parts/block.tsx";
import { PagerBar } from "../parts/pager.tsx";
import { drawValue } from "../values/index.ts";
import type { NodeProps } from "./index.ts";

export function FeedBlock({ node, screen }: NodeProps<"feed">): JSX.Element {
  const { id, entries, pager, emptyText = "No activity yet" } = node;
  return (
    <Block node={node} screen={screen} class="panel">
      {entries.length === 0 ? (
        <Empty>{emptyText}</Empty>
      ) : (
        <ol class="feed">
          {entries.map(({ title, subtitle, at, badge, open, actions }) => (
            <li>
              <div>
                <strong>
                  <Opener open={open} screen={screen}>
                    {title}
                  </Opener>
                </strong>{" "}
                {badge && drawValue(badge, screen)}
                {subtitle && <p class="muted lines">{subtitle}</p>}
              </div>
              <span class="muted small">{drawValue(at, screen)}</span>
              <ItemActions actions={actions} subject={title} screen={screen} />
            </li>
          ))}
        </ol>
      )}
      <PagerBar owner={id} pager={pager} shown={entries.length} screen={screen} />
    </Block>
  );
}
