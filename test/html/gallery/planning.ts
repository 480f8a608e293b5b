import { addDays } from "../../../core/pages/time.ts";
import type { BoardNode, CalendarNode } from "../../../core/view/nodes.ts";
import { link, type Order, STAGES } from "./samples.ts";

const SPANS = { month: { before: 9, length: 42 }, week: { before: 2, length: 7 }, day: { before: 0, length: 1 } };

export function board(orders: Order[]): BoardNode {
  const columns = Object.entries(STAGES).map(([key, tone]) => {
    const cards = orders
      .slice(0, 7)
      .filter(({ stage }) => stage === key)
      .map(({ number, customer }) => ({ key: number, title: number, subtitle: customer, move: `move ${number}` }));
    return { key, label: key, tone, total: cards.length, cards };
  });
  return { id: "board", type: "board", title: "Stages", columns };
}

export function calendar({ span = "month", on = "2031-03-04" }: Record<string, string>): CalendarNode {
  const { before, length } = SPANS[span as keyof typeof SPANS];
  const days = Array.from({ length }, (_, index) => addDays(on, index - before)).map((day) => {
    const date = Number(day.slice(8));
    const events = Object.values(STAGES)
      .slice(0, date % 4 === 0 ? (date % 3) + 1 : 0)
      .map((tone, index) => ({
        key: `${day} ${index}`,
        title: `SO-10${date}${index}`,
        time: index ? "14:30" : undefined,
        tone,
        open: link("Open", { on: day }),
      }));
    return { day, events, more: date === 20 ? 3 : 0 };
  });
  return {
    id: "calendar",
    type: "calendar",
    title: "Deliveries",
    span: { param: "span", value: span as keyof typeof SPANS },
    anchor: { param: "on", value: on },
    today: "2031-03-04",
    previous: addDays(on, -length),
    next: addDays(on, length),
    days,
  };
}
