import type { JSX } from "hono/jsx/jsx-runtime";
import type { Target } from "../../../../core/view/actions.ts";
import { formatDay, formatTime } from "../../../../core/view/format.ts";
import type { CalendarNode } from "../../../../core/view/nodes.ts";
import { Opener } from "../parts/actions.tsx";
import { Block, Empty } from "../parts/block.tsx";
import { Icon } from "../parts/icon.tsx";
import { Link } from "../parts/link.tsx";
import { domId } from "../screen.ts";
import type { NodeProps } from "./index.ts";

type Props = NodeProps<"calendar">;

const SPANS = { month: "Month", week: "Week", day: "Day" };
const DAYS_IN_WEEK = 7;

function showing({ anchor, span }: CalendarNode, day: string, name: string = span.value): Target {
  return { type: "params", set: { [anchor.param]: day, [span.param]: name } };
}

function periodOf({ span, anchor, days }: CalendarNode, locale: string): string {
  if (span.value !== "week") return formatDay(anchor.value, locale, span.value === "month" ? "month" : "fullDate");
  return [days[0], days.at(-1)].map((end) => formatDay(end?.day ?? anchor.value, locale)).join(" – ");
}

function Toolbar({ node, screen }: Props): JSX.Element {
  const { id, span, anchor } = node;
  const step = (direction: "previous" | "next", label: string): JSX.Element => (
    <Link
      to={showing(node, node[direction])}
      screen={screen}
      id={domId(id, direction)}
      class="button square"
      label={`${label} ${span.value}`}
    >
      <Icon name={direction} />
    </Link>
  );
  return (
    <div class="controls">
      <strong class="period" aria-live="polite">
        {periodOf(node, screen.locale)}
      </strong>
      <div class="joined">
        {step("previous", "Previous")}
        <Link to={showing(node, node.today)} screen={screen} id={domId(id, "today")} class="button">
          Today
        </Link>
        {step("next", "Next")}
      </div>
      <div class="joined">
        {Object.entries(SPANS).map(([name, label]) => (
          <Link
            to={showing(node, anchor.value, name)}
            screen={screen}
            id={domId(id, name)}
            class="button"
            current={name === span.value}
          >
            {label}
          </Link>
        ))}
      </div>
    </div>
  );
}

function Day({ node, screen, day, events, more = 0 }: Props & CalendarNode["days"][number]): JSX.Element {
  const { locale } = screen;
  const isOutside = node.span.value === "month" && day.slice(0, 7) !== node.anchor.value.slice(0, 7);
  const kinds = ["day", isOutside && "outside", events.length === 0 && "free"].filter(Boolean).join(" ");
  return (
    <li class={kinds} aria-current={day === node.today ? "date" : undefined}>
      <time datetime={day}>
        <span class="day-number" aria-hidden="true">
          {Number(day.slice(8))}
        </span>
        <span class="day-name">{formatDay(day, locale, "fullDate")}</span>
      </time>
      {events.map(({ title, subtitle, time, tone = "blue", open }) => (
        <div class="event card" data-tone={tone} title={title}>
          {time && <span class="when">{formatTime(time, locale)} </span>}
          <Opener open={open} screen={screen}>
            {title}
          </Opener>
          {subtitle && node.span.value !== "month" && <p>{subtitle}</p>}
        </div>
      ))}
      {more > 0 && (
        <Link to={showing(node, day, "day")} screen={screen} class="link small">
          {more} more
        </Link>
      )}
    </li>
  );
}

export function CalendarBlock({ node, screen }: Props): JSX.Element {
  const { days, span } = node;
  return (
    <Block node={node} screen={screen}>
      <Toolbar node={node} screen={screen} />
      <div class={`panel flush calendar span-${span.value}`}>
        <div class="weekdays" aria-hidden="true">
          {days.slice(0, DAYS_IN_WEEK).map(({ day }) => (
            <span>{formatDay(day, screen.locale, "weekday")}</span>
          ))}
        </div>
        <ol>
          {days.map((day) => (
            <Day node={node} screen={screen} {...day} />
          ))}
        </ol>
        {days.every(({ events }) => events.length === 0) && <Empty>Nothing on this {span.value}</Empty>}
      </div>
    </Block>
  );
}
