import * as fc from "fast-check";

// What queries mean, said in plain JavaScript over an array. Values come from small pools, so that ties are common.

export const PROPERTIES = [
  { name: "o'name", type: "string" },
  { name: "size", type: "number" },
  { name: "isOn", type: "boolean" },
  { name: "day", type: "date" },
  { name: "tags", type: "array", items: { type: "string" } },
];

const text = fc.constantFrom(
  "",
  "ant",
  "Ant",
  "ANTLER",
  "bee",
  "10",
  "9",
  "a%",
  "a_t",
  "'",
  "Ärger",
  "ärger",
  "Ёж",
  "ёж",
);
const VALUES: Record<string, fc.Arbitrary<any>> = {
  "o'name": text,
  size: fc.constantFrom(-3, 0, 0.1, 0.30000000000000004, 1, 2, 9, 10, 1e-7),
  isOn: fc.boolean(),
  day: fc.constantFrom("2025-12-31", "2026-01-01", "2026-02-28"),
};
const SCALARS = Object.keys(VALUES);

/** With `isMixed`, two fields hold each other's types now and then. */
export function rowArbitrary(isMixed: boolean) {
  const either = fc.oneof(text, VALUES.size);
  const values = {
    ...VALUES,
    tags: fc.array(text, { maxLength: 4 }),
    ...(isMixed && { size: either, "o'name": either }),
  };
  const fields = Object.entries(values).map(([name, value]) => [name, fc.option(value)]);
  return fc.record<any>(Object.fromEntries(fields), { requiredKeys: [] });
}

function conditionOn(field: string, operators: string[], operand: fc.Arbitrary<unknown>) {
  return fc
    .tuple(fc.constantFrom(...operators), operand)
    .map(([operator, value]) => ({ [field]: { [operator]: value } }));
}

const condition = fc.oneof(
  ...SCALARS.flatMap((field) => [
    conditionOn(field, ["eq", "ne"], fc.option(VALUES[field])),
    conditionOn(field, ["in", "nin"], fc.array(fc.option(VALUES[field]), { maxLength: 3 })),
    conditionOn(field, ["gt", "gte", "lt", "lte"], VALUES[field]),
  ]),
  fc.constantFrom(...SCALARS, "tags").chain((field) => conditionOn(field, ["exists"], fc.boolean())),
  {
    weight: 3,
    arbitrary: conditionOn(
      "o'name",
      ["contains", "startsWith", "endsWith"],
      fc.constantFrom("", "AN", "t", "%", "_", "äR", "Ж"),
    ),
  },
  { weight: 2, arbitrary: conditionOn("tags", ["hasAny", "hasAll"], fc.array(text, { maxLength: 2 })) },
);

function whereOf(depth: number): fc.Arbitrary<any> {
  if (depth === 0) return condition;
  const [inner, list] = [whereOf(depth - 1), fc.array(whereOf(depth - 1), { maxLength: 3 })];
  return fc.oneof(
    condition,
    list.map((and) => ({ and })),
    list.map((or) => ({ or })),
    inner.map((not) => ({ not })),
  );
}

export const whereArbitrary = whereOf(3);

export const sortArbitrary = fc.uniqueArray(
  fc.record({ field: fc.constantFrom(...SCALARS), direction: fc.constantFrom("asc", "desc") }),
  { maxLength: 3, selector: ({ field }) => field },
);

/** Null, then numbers, then text with the case of ASCII letters ignored. */
function compare(left: any, right: any): number {
  const rank = (value: any) => (value === null ? 0 : typeof value === "string" ? 2 : 1);
  const key = (value: any) =>
    typeof value === "string" ? value.replace(/[A-Z]/g, (letter) => letter.toLowerCase()) : value;
  return rank(left) - rank(right) || Number(key(left) > key(right)) - Number(key(left) < key(right));
}

const onText = (method: "includes" | "startsWith" | "endsWith") => (value: any, part: string) =>
  typeof value === "string" && value.toLowerCase()[method](part.toLowerCase());
const inOrder = (test: (order: number) => boolean) => (value: any, operand: any) =>
  typeof value === typeof operand && test(compare(value, operand));

const TESTS: Record<string, (value: any, operand: any) => boolean> = {
  eq: (value, operand) => value === operand,
  ne: (value, operand) => value !== operand,
  in: (value, operand) => operand.includes(value),
  nin: (value, operand) => !operand.includes(value),
  gt: inOrder((order) => order > 0),
  gte: inOrder((order) => order >= 0),
  lt: inOrder((order) => order < 0),
  lte: inOrder((order) => order <= 0),
  exists: (value, operand) => (value !== null) === operand,
  contains: onText("includes"),
  startsWith: onText("startsWith"),
  endsWith: onText("endsWith"),
  hasAny: (value, operand) => operand.some((one: any) => value?.includes(one)),
  hasAll: (value, operand) => operand.every((one: any) => value?.includes(one)),
};

export function matches(data: any, where: any): boolean {
  if (where.and) return where.and.every((branch: any) => matches(data, branch));
  if (where.or) return where.or.some((branch: any) => matches(data, branch));
  if (where.not) return !matches(data, where.not);
  const [[field, test]] = Object.entries<object>(where);
  const [[operator, operand]] = Object.entries(test);
  return TESTS[operator](data[field] ?? null, operand);
}

/** `records` are in the order of their making, which settles ties in the direction of the last key. */
export function ordered(records: any[], sort: { field: string; direction: string }[]): any[] {
  const byAge = sort.at(-1)?.direction === "desc" ? records.toReversed() : records;
  return byAge.toSorted((left, right) => {
    const orders = sort.map(
      ({ field, direction }) =>
        compare(left.data[field] ?? null, right.data[field] ?? null) * (direction === "desc" ? -1 : 1),
    );
    return orders.find((order) => order !== 0) ?? 0;
  });
}
