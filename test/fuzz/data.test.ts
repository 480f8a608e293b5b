import { beforeAll, expect } from "vitest";
import { collectionIn, type TestCollection } from "../data/support.ts";
import { useQuire } from "../support/quire.ts";
import { fuzz } from "./fuzz.ts";
import { Inputs, inUrl, ODD_TEXTS, wordsOf } from "./inputs.ts";

const quire = useQuire();
const PROPERTIES = [
  { name: "name", type: "string" },
  { name: "size", type: "number", indexed: true },
  { name: "sold", type: "boolean" },
  { name: "day", type: "date" },
  { name: "at", type: "datetime" },
  { name: "tags", type: "array", items: { type: "string" } },
  { name: "box", type: "object" },
  { name: "pin", type: "string", isSecret: true },
  { name: "twin", type: "reference", target: "lamps" },
];
const ROW = {
  name: "Lamp",
  size: 2,
  sold: true,
  day: "2026-03-08",
  at: "2026-03-08T02:30:00Z",
  tags: ["a"],
  box: { w: 1 },
};
const FIELDS = [...PROPERTIES.map(({ name }) => name), "id", "createdAt", "version", "data.box.w", "tags.0", "other"];
const OPERATORS = "eq ne in nin gt gte lt lte contains startsWith endsWith hasAny hasAll exists".split(" ");
let lamps: TestCollection;
let cursor: string;

beforeAll(async () => {
  lamps = await collectionIn(quire.api, "lamps", PROPERTIES, { schemaDiscoveryMode: "auto-evolving" });
  const twin = await lamps.add(ROW);
  await lamps.addAll([{}, { ...ROW, twin: twin.id, other: [{}] }, { other: "text" }]);
  cursor = ((await lamps.list("pageSize=1&sort=size&cursor=")) as any).meta.nextCursor;
});

fuzz(quire, "filters in a URL", 150, async (trial) => {
  const { dice } = trial;
  const inputs = new Inputs(dice, FIELDS);
  const operand = () => inUrl(dice.some(1, 2, () => dice.pick([...ODD_TEXTS, "2", "a"])).join());
  const settings = ["sort", "fields", "expand", "searchFields", "search", "page", "pageSize", "all", "deleted"];
  const parts = [
    () => `${inUrl(inputs.text())}[${dice.pick(OPERATORS)}]=${operand()}`,
    () => `${dice.pick(FIELDS)}=${operand()}`,
    () => `${dice.pick(settings)}=${dice.pick(["", "-"])}${inUrl(dice.some(1, 2, inputs.text).join())}`,
    () => `sort=size&cursor=${inUrl(inputs.garble(cursor))}`,
    () => inputs.garble(`size[gte]=1&name[in]=a,b`, ["[", "]", "[]", "&", "=", "%", "%c3", "$", "."]),
  ];
  for (let count = 0; count < trial.count; count++) {
    const path = lamps.path + (dice.oneIn(6) ? "/export" : "");
    await trial.call(quire.api, "GET", `${path}?${dice.some(1, 2, () => dice.pick(parts)()).join("&")}`);
  }
});

fuzz(quire, "queries and aggregates in JSON", 150, async (trial) => {
  const { dice } = trial;
  const condition = () => ({ [dice.pick(FIELDS)]: { [dice.pick(OPERATORS)]: inputs.value(1) } });
  const query = { text: { query: "la", fields: ["name"] }, sort: [{ field: "size", direction: "desc" }] };
  const extras = { page: { limit: 2, offset: 1 }, select: { fields: ["name"] }, include: [{ relation: "twin" }] };
  const inputs = new Inputs(dice, [...FIELDS, ...OPERATORS, ...wordsOf([query, extras, ROW])]);
  const aggregate = () => ({
    measures: { m: { op: dice.pick(["count", "sum", "avg", "min", "max"]), field: dice.pick(FIELDS) } },
    groupBy: [
      dice.oneIn(2) ? inputs.text() : { field: dice.pick(["at", "day"]), bucket: dice.pick(["day", "week", "year"]) },
    ],
    timeZone: "America/New_York",
  });
  for (let count = 0; count < trial.count; count++) {
    const where = dice.pick([condition(), { or: [condition(), { not: condition() }] }, {}]);
    const [path, body] = dice.oneIn(3) ? ["aggregate", aggregate()] : ["query", { ...query, ...extras }];
    const sent = dice.oneIn(2) ? inputs.mutate({ where, ...body }) : { where, ...body };
    await trial.call(quire.api, "POST", `/records/${path}`, { resource: "lamps", ...sent });
  }
});

const CSV_FILES = [
  'name,size,sold,day,at\nLamp,"1,200.50",yes,2026-03-08,2026-03-08 02:30\n"Two\nlines",15%,no,,\n',
  "Report\r\n\r\nname;size;day\r\nA;1.234,5;31.01.2026\r\nB;(3);1. Feb 26\r\nTotal;9;\r\n",
  'sep=|\nname|tags|box\nA|"[""a""]"|{}\n',
  "name\tsize\tat\nA\t$4\t3/13/2026 2:30 PM\nB\t1e3\t46000.5\n",
];
const CSV_PIECES = [...ODD_TEXTS, ...Array(8).fill([",", ";", "\t", '"', "\r", "\n", "\ufeff", "=", "9999"]).flat()];

fuzz(quire, "CSV detection and import, which is all or none", 80, async (trial) => {
  const { dice } = trial;
  const inputs = new Inputs(dice, FIELDS);
  const { api, path, list } = await collectionIn(await quire.workspace(), "lamps", PROPERTIES);
  let imported = 0;
  for (let count = 0; count < trial.count; count++) {
    let text = dice.pick(CSV_FILES);
    for (let edits = dice.below(4); edits > 0; edits--) text = inputs.garble(text, CSV_PIECES);
    const whole = Buffer.from(text, dice.pick(["utf8", "utf8", "utf8", "latin1", "utf16le"] as const));
    const bytes = dice.oneIn(6) ? whole.subarray(dice.below(3), dice.below(whole.length)) : whole;
    const option = dice.pick([
      "",
      "",
      "dateOrder=mdy",
      "decimal=comma",
      "headerRow=2",
      "footerRows=20",
      "encoding=utf-16be",
    ]);
    const route = dice.pick(["/collections/propose", `${path}/import/preview`, `${path}/import`, `${path}/import`]);
    const answer = await trial.call(api, "POST", `${route}?${option}`, bytes);
    if (answer.status < 300 && route.endsWith("/import")) imported += JSON.parse(answer.text).imported;
  }
  expect(await list()).toMatchObject({ meta: { total: imported } });
});
