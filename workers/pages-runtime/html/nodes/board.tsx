import type { JSX } from "hono/jsx/jsx-runtime";
import { cardsOutOfSight } from "../../../../core/view/board.ts";
import { formatNumber } from "../../../../core/view/format.ts";
import type { BoardNode } from "../../../../core/view/nodes.ts";
import { FormStamp, Menu, menuItems, Opener } from "../parts/actions.tsx";
import { Block, Empty, Scroller } from "../parts/block.tsx";
import { PagerBar } from "../parts/pager.tsx";
import { FIELD } from "../protocol.ts";
import { currentHref, domId } from "../screen.ts";
import type { NodeProps } from "./index.ts";

type Column = BoardNode["columns"][number];
type Props = NodeProps<"board"> & { column: Column };

/** Its menu moves it with no script. Dragging and the arrow keys press the same buttons. */
function BoardCard({ node, screen, column, card }: Props & { card: Column["cards"][number] }): JSX.Element {
  const { key, title, subtitle, open, actions = [], move } = card;
  const id = domId(node.id, "card", key);
  const moving =
    move === undefined ? {} : { draggable: "true" as const, tabindex: 0, "aria-describedby": domId(node.id, "how") };
  return (
    <li id={id} class="panel card card-text" {...moving}>
      <div>
        <strong>
          <Opener open={open} screen={screen}>
            {title}
          </Opener>
        </strong>
        {subtitle && <p class="muted">{subtitle}</p>}
      </div>
      {(move !== undefined || actions.length > 0) && (
        <Menu label={`Actions for ${title}`} screen={screen}>
          {menuItems(actions, screen)}
          {move !== undefined && (
            <form id={`${id}-move`} method="post" action={currentHref(screen)} data-move>
              {node.columns
                .filter((other) => other !== column)
                .map(({ key: to, label }) => (
                  <button type="submit" class="item" name="to" value={to}>
                    Move to {label}
                  </button>
                ))}
              <input type="hidden" name={FIELD.command} value={move} />
              <FormStamp screen={screen} />
            </form>
          )}
        </Menu>
      )}
    </li>
  );
}

function BoardColumn(props: Props): JSX.Element {
  const { key, label, tone, total, cards } = props.column;
  const { earlier, later } = cardsOutOfSight(props.node, props.column);
  const count = (value: number): string => formatNumber(value, {}, props.screen.locale);
  return (
    <div id={domId(props.node.id, "column", key)} class="column" data-column={key}>
      <div class="column-header">
        <span class="badge" data-tone={tone}>
          {label}
        </span>
        <span class="muted">{count(total)}</span>
      </div>
      {earlier > 0 && <p class="muted small">{count(earlier)} on earlier pages</p>}
      <ul aria-label={label}>
        {cards.map((card) => (
          <BoardCard {...props} card={card} />
        ))}
      </ul>
      {later > 0 && <p class="muted small">and {count(later)} more</p>}
    </div>
  );
}

export function BoardBlock({ node, screen }: NodeProps<"board">): JSX.Element {
  return (
    <Block node={node} screen={screen} class={node.columns.length === 0 ? "panel" : undefined}>
      {node.columns.length === 0 ? (
        <Empty>No cards yet</Empty>
      ) : (
        <Scroller label={node.title ?? "Board"} class="board">
          {node.columns.map((column) => (
            <BoardColumn node={node} screen={screen} column={column} />
          ))}
        </Scroller>
      )}
      <PagerBar owner={node.id} pager={node.pager} screen={screen} />
      <p id={domId(node.id, "how")} hidden>
        Press the left or right arrow key to move this card to the next column.
      </p>
    </Block>
  );
}
