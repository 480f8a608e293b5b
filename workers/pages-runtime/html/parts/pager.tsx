import type { JSX } from "hono/jsx/jsx-runtime";
import { formatNumber } from "../../../../core/view/format.ts";
import type { Pager } from "../../../../core/view/nodes.ts";
import { domId, type Screen } from "../screen.ts";
import { Icon } from "./icon.tsx";
import { Link } from "./link.tsx";

interface Props {
  owner: string;
  pager: Pager | undefined;
  /** How many items this page has, where that is known. */
  shown?: number;
  screen: Screen;
}

function summary({ page, pageSize, total }: Pager, shown: number | undefined, locale: string): string {
  const count = (value: number): string => formatNumber(value, {}, locale);
  if (!shown) return `Page ${count(page)}`;
  const first = page === 1 ? 1 : (page - 1) * pageSize + 1;
  const range = `${count(first)}–${count(first + shown - 1)}`;
  return total === undefined ? range : `${range} of ${count(total)}`;
}

export function PagerBar({ owner, pager, shown, screen }: Props): JSX.Element | null {
  if (!pager) return null;
  const { param, page, pageSize, total, hasNext } = pager;
  const hasOtherPages = page > 1 || hasNext;
  if (!hasOtherPages && !shown) return null;

  const step = (direction: "previous" | "next", label: string, to: number | undefined): JSX.Element => {
    const content = direction === "next" ? [label, <Icon name="next" />] : [<Icon name="previous" />, label];
    if (to === undefined)
      return (
        <span class="button compact" aria-disabled="true">
          {content}
        </span>
      );
    const set = { [param]: to === 1 ? null : String(to) };
    return Link({
      to: { type: "params", set },
      screen,
      id: domId(owner, direction),
      class: "button compact",
      children: content,
    });
  };
  const lastPage = total === undefined ? page : Math.max(Math.ceil(total / pageSize), 1);
  return (
    <div class="pager">
      <span class="muted" aria-live="polite">
        {summary(pager, shown, screen.locale)}
      </span>
      {hasOtherPages && (
        <div class="actions">
          {step("previous", "Previous", page > 1 ? Math.min(page - 1, lastPage) : undefined)}
          {step("next", "Next", hasNext ? page + 1 : undefined)}
        </div>
      )}
    </div>
  );
}
