import { limits } from "../../../../core/limits/index.ts";
import { formatDay, formatTime } from "../../../../core/view/format.ts";
import type { CalendarNode } from "../../../../core/view/nodes.ts";
import { aside, type Block, blockOf, type Canvas, type Entry, orEmpty } from "../draw/block.ts";
import { button, deed, selects } from "../draw/buttons.ts";
import type { Intent } from "../model.ts";
import { inline } from "../text/escape.ts";
import { dot } from "../text/value.ts";
import { cardEntry } from "./cards.ts";

const { cellLength } = limits.views;
const SPANS = { month: "Month", week: "Week", day: "Day" };

/** An agenda: the days that have something on. */
export function calendar(node: CalendarNode, canvas: Canvas): Block {
  const { span, anchor, days } = node;
  const show = (day: string, length: string = span.value): Intent => ({
    type: "look",
    set: { [anchor.param]: day, [span.param]: length },
  });
  const ends = [days[0], days.at(-1)].flatMap((each) => (each ? formatDay(each.day, canvas.locale) : []));
  const period = { text: `### ${inline([...new Set(ends)].join(" – "), cellLength)}` };
  const agenda = orEmpty(
    days.flatMap((day) => dayEntries(day, node, canvas)),
    "Nothing on these days.",
  );
  const crowded = span.value === "day" ? [] : days.filter(({ more }) => more);
  const views = [
    ...Object.entries(SPANS).map(([length, label]) => deed(show(anchor.value, length), label)),
    ...crowded.map(({ day }) => deed(show(day, "day"), `All of ${formatDay(day, canvas.locale)}`)),
  ];
  const controls = [
    ...selects("Show…", views),
    button("Earlier", show(node.previous)),
    button("Today", show(node.today)),
    button("Later", show(node.next)),
  ];
  return blockOf(node, canvas, [period, ...agenda], { controls });
}

function dayEntries({ day, events, more }: CalendarNode["days"][number], node: CalendarNode, canvas: Canvas): Entry[] {
  const [first, ...rest] = events.map((event) => {
    const time = event.time ? `${inline(formatTime(event.time, canvas.locale), cellLength)} ` : "";
    return cardEntry(event, canvas, { before: dot(event.tone) + time });
  });
  if (!first) return [];
  const name = formatDay(day, canvas.locale, "fullDate") + (day === node.today ? " (today)" : "");
  const headed = { ...first, text: `-# ${inline(name, cellLength)}\n${first.text}` };
  return [headed, ...rest, ...(more ? [aside(`and ${more} more`)] : [])];
}
