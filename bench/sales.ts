// The data that every contender holds. A sale follows from its index, so right answers are worked out here.
export interface Sale {
  code: string;
  status: string;
  region: string;
  total: number;
  quantity: number;
  placedOn: string;
}

const STATUSES = ["new", "packed", "shipped", "delivered", "refunded"];
const REGIONS = ["north", "east", "south", "west"];
const CHUNK = 5000;

/** Lists show the sales in this status, a fifth of all, with the largest total first. */
export const LISTED = { status: "shipped", count: 50 };

export const COLLECTION = {
  name: "Sales",
  properties: [
    { name: "code", type: "string", required: true },
    { name: "status", type: "string", enum: STATUSES },
    { name: "region", type: "string" },
    { name: "total", type: "number" },
    { name: "quantity", type: "number" },
    { name: "placedOn", type: "date" },
  ],
  indexes: [["status", "total"]],
};

export function saleAt(index: number): Sale {
  return {
    code: `SALE-${index}`,
    status: STATUSES[index % STATUSES.length] ?? "",
    region: REGIONS[index % REGIONS.length] ?? "",
    // The modulus is a prime, so no two totals are the same and a list has one right order.
    total: ((index * 7919) % 1_000_003) / 100,
    quantity: 1 + (index % 9),
    placedOn: new Date(Date.UTC(2026, 0, 1 + (index % 365))).toISOString().slice(0, 10),
  };
}

export function* chunksOf(count: number): Generator<Sale[]> {
  for (let start = 0; start < count; start += CHUNK) {
    yield Array.from({ length: Math.min(CHUNK, count - start) }, (_, offset) => saleAt(start + offset));
  }
}

export function* csvOf(count: number): Generator<string> {
  yield `${Object.keys(saleAt(0))}\n`;
  for (const chunk of chunksOf(count)) yield chunk.map((sale) => `${Object.values(sale)}\n`).join("");
}

export function listOf(count: number): { codes: string[]; total: number } {
  const matching = [...chunksOf(count).flatMap((chunk) => chunk.filter(({ status }) => status === LISTED.status))];
  const first = matching.sort((a, b) => b.total - a.total).slice(0, LISTED.count);
  return { codes: first.map(({ code }) => code), total: matching.length };
}
