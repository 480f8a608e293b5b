import { beforeAll, describe, expect, test } from "vitest";
import { type Api, useQuire } from "../support/quire.ts";
import { from, publish, seed, TICKETS } from "./support.ts";

const quire = useQuire();
const daysAgo = (days: number) => new Date(Date.now() - days * 86_400_000).toISOString().slice(0, 10);

const ROWS = [
  { title: "Alpha", stage: "open", hours: 10, owner: "north", due: daysAgo(2), startsAt: "2031-03-31T23:30:00Z" },
  { title: "Bravo", stage: "open", hours: 20, owner: "south", due: daysAgo(3), startsAt: "2031-01-10T12:00:00Z" },
  { title: "Charlie", stage: "done", hours: 60, owner: "south", due: daysAgo(40), startsAt: "2031-01-12T12:00:00Z" },
  { title: "Delta", stage: "done" },
];

let api: Api;
beforeAll(async () => {
  api = await quire.workspace();
  await seed(api, TICKETS, ROWS);
});

const block = (blockType: string, config?: object, source?: object) => ({
  blockType,
  dataSource: from("tickets", source),
  config,
});
const show = async (one: object, query = "", headers = {}) =>
  (await publish(api, "dashboard", [one])).with(headers).get(query);
const IN_TOKYO = { "Quire-Time-Zone": "Asia/Tokyo" };

describe("figures", () => {
  test.each([
    [undefined, "Tickets 4"],
    [{ label: "Work", aggregation: "sum", valueField: "hours", format: "currency" }, "Work $90.00"],
    [{ aggregation: "average", valueField: "hours" }, "Average hours 30"],
    [{ aggregation: "avg", valueField: "data.hours", format: "percentage" }, "Average hours 30%"],
    [{ aggregation: "min", valueField: "hours" }, "Lowest hours 10"],
    [{ aggregation: "max", valueField: "hours" }, "Highest hours 60"],
    [
      { valueField: "hours", trend: { enabled: true, comparison: "previous-period", dateField: "due" } },
      "90 down 50.0%",
    ],
  ])("a metric card with %j reads %s", async (config, expected) => {
    expect((await show(block("metric-card", config))).text).toContain(expected);
  });

  test("thresholds colour a metric", async () => {
    const { body } = await show(block("metric-card", { thresholds: { green: [0, 3], amber: [4, 4], red: [5, null] } }));
    expect(body).toContain('data-tone="yellow"');
  });

  test("each item of a stat group has its own source", async () => {
    const items = [
      {
        id: "a",
        label: "Open",
        dataSource: from("tickets", { filter: { stage: "open" } }, { mode: "aggregate" }),
        aggregation: "count",
      },
      {
        id: "b",
        label: "Idle",
        dataSource: from("tickets", { filter: { stage: "doing" } }),
        aggregation: "sum",
        valueField: "hours",
      },
    ];
    expect((await show({ blockType: "stat-group", config: { items } })).text).toContain("Open 2 Idle 0");
  });

  test.each([
    [{ valueField: "hours", target: 120 }, "75% 90 of 120"],
    [{ display: "ring", filter: { stage: "done" } }, "50% 2 of 4"],
    [{ display: "badge", value: 3, target: 12 }, "25% 3 of 12"],
  ])("progress with %j reads %s", async (config, expected) => {
    expect((await show(block("progress-indicator", config))).text).toContain(expected);
  });
});

describe("a chart", () => {
  test("has a category for each value, in the field's order", async () => {
    const { rows } = await show(
      block("chart", { chartType: "bar", groupBy: "stage", aggregation: "sum", valueField: "hours" }),
    );
    expect(rows).toEqual([
      ["open", "30"],
      ["done", "60"],
    ]);
  });

  test("buckets times in the reader's zone, with no gaps", async () => {
    const chart = block("chart", { chartType: "line", groupBy: "startsAt", bucket: "month", aggregation: "count" });
    expect((await show(chart)).rows).toEqual([
      ["Jan 2031", "2"],
      ["Feb 2031", "0"],
      ["Mar 2031", "1"],
    ]);
    expect((await show(chart, "", IN_TOKYO)).rows.slice(2)).toEqual([
      ["Mar 2031", "0"],
      ["Apr 2031", "1"],
    ]);
  });

  test("splits into series, and says when it leaves something out", async () => {
    const { rows } = await show(
      block("chart", { groupBy: "owner", seriesBy: "stage" }, { filter: { hours: { gt: 0 } } }),
    );
    expect(rows).toEqual([
      ["south", "1", "1"],
      ["north", "1", "0"],
    ]);
    expect((await show(block("chart", { groupBy: "startsAt" }))).text).toContain("Showing the latest 60 days.");
  });
});

test("a calendar puts events on the reader's days, by month, week and day", async () => {
  const calendar = block("calendar", { dateField: "startsAt" });
  expect((await show(calendar, "?date=2031-01-20")).text).toMatch(
    /January 10, 2031 12:00 PM Bravo.*January 12, 2031 12:00 PM Charlie/,
  );
  expect((await show(calendar, "?date=2031-01-13&view=week")).text).not.toMatch(/Bravo|Charlie/);
  expect((await show(calendar, "?date=2031-03-31&view=day")).text).toContain("11:30 PM Alpha");
  expect((await show(calendar, "?date=2031-03-31&view=day", IN_TOKYO)).text).not.toContain("Alpha");
  expect((await show(calendar, "?date=2031-04-01&view=day", IN_TOKYO)).text).toContain("8:30 AM Alpha");
  expect((await show(calendar, "?date=2031-02-30&view=year")).text).not.toContain("This block");
});

test("a feed lists the latest first", async () => {
  const { text } = await show(
    block("activity-feed", { timestampField: "startsAt", descriptionField: "owner" }, { limit: 2 }),
  );
  expect(text.match(/Alpha|Bravo|Charlie|north|south/g)).toEqual(["Alpha", "north", "Charlie", "south"]);
});

test("a board's columns are alphabetical unless ordered, and none of its records is lost", async () => {
  const order = async (config: object) => (await show(block("kanban", config))).body.match(/(?<=data-column=")\w*/g);
  expect(await order({ groupByField: "stage", cardTitleField: "title" })).toEqual(["doing", "done", "open"]);
  expect(await order({ groupByField: "owner", columnOrder: ["south", "west"] })).toEqual([
    "south",
    "west",
    "",
    "north",
  ]);
});

test("a filter bar drives every block, and cannot widen one", async () => {
  const page = await publish(api, "dashboard", [
    block("metric-card", { label: "Sum", valueField: "hours" }),
    { blockType: "filter-bar", config: { dateField: "due", filters: [{ field: "owner", type: "dropdown" }] } },
    block("table", { filters: [] }, { fields: ["title"], filter: { stage: "open" } }),
  ]);
  const look = async (query: string) => {
    const screen = await page.get(query);
    return [screen.text.match(/Sum \d+/)![0], ...screen.firstColumn];
  };
  expect(await look("")).toEqual(["Sum 90", "Bravo", "Alpha"]);
  expect(await look("?owner=south")).toEqual(["Sum 80", "Bravo"]);
  expect(await look(`?from=${daysAgo(3)}&to=${daysAgo(3)}`)).toEqual(["Sum 20", "Bravo"]);
  expect(await look("?from=soon&to=9999-99-99")).toEqual(["Sum 90", "Bravo", "Alpha"]);
  expect((await page.get()).all("option").map(({ properties }) => properties.value)).toEqual(["", "north", "south"]);
  expect(page.warnings[0].fields).toEqual(expect.arrayContaining(["due", "owner"]));
});

test("a pie gathers its smallest slices as Other, so that they add up to the whole", async () => {
  const own = await quire.workspace();
  const rows = Array.from({ length: 11 }, (_, index) => ({ title: `T${index + 1}`, hours: index + 1 }));
  await seed(own, TICKETS, rows);
  const pie = block("chart", { chartType: "pie", groupBy: "title", valueField: "hours" });
  const { rows: slices } = await (await publish(own, "dashboard", [pie])).get();
  expect(slices.slice(-2)).toEqual([
    ["T4", "4"],
    ["Other", "6"],
  ]);
  expect(slices.reduce((sum, [, value]) => sum + Number(value), 0)).toBe(66);
});

test("an event of several days shows on each of them, also when it began before the period", async () => {
  const own = await quire.workspace();
  await seed(own, TICKETS, [{ title: "Fair", startsAt: "2031-03-01T20:00:00Z", due: "2031-03-04" }]);
  const calendar = block("calendar", { dateField: "startsAt", endDateField: "due", defaultView: "week" });
  const page = await publish(own, "dashboard", [calendar]);
  const daysShown = async (date: string, headers = {}) =>
    (await page.with(headers).get(`?date=${date}`)).text.match(/Fair/g)?.length ?? 0;
  expect(await daysShown("2031-03-01")).toBe(2);
  expect(await daysShown("2031-03-01", IN_TOKYO)).toBe(1);
  expect(await daysShown("2031-03-05")).toBe(2);
  expect(await daysShown("2031-03-12")).toBe(0);
});
