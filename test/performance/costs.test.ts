import { expect, test } from "vitest";
import { collectionIn } from "../data/support.ts";
import { from, publish } from "../pages/support.ts";
import { addUser, sessionCookie } from "../support/people.ts";
import { usageOf, useQuire } from "../support/quire.ts";

const quire = useQuire();
const METER = { "Quire-Meter": "1" };
const PROPERTIES = [{ name: "shelf", type: "string", indexed: true }];

test("a signed-in view adds one round trip, for the session", async () => {
  const api = await quire.workspace();
  await (await collectionIn(api, "books", PROPERTIES)).add({ shelf: "Top" });
  const blocks = [{ blockType: "table", dataSource: from("books") }];
  const page = await publish(api, "list", blocks, { accessPolicy: { accessMode: "authenticated" } });
  const browser = page.with({ ...METER, Cookie: await sessionCookie(api, await addUser(api)) });
  await browser.get();
  const screen = await browser.get();
  expect(screen.rows).toEqual([["Top"]]);
  expect(usageOf(screen)).toMatchObject({ d1: 2, rowsWritten: 0, objects: 0 });
});

test("a write makes two round trips: one to check, and one to commit", async () => {
  const { api, path, add } = await collectionIn(await quire.workspace(), "books", PROPERTIES);
  const { id } = await add({ shelf: "Top" });
  const created = await api.send("POST", path, { data: { shelf: "Low" } }, METER);
  const changed = await api.send("PATCH", `/records/${id}`, { data: { shelf: "Low" } }, METER);
  expect([created.status, changed.status]).toEqual([201, 200]);
  for (const answer of [created, changed]) expect(usageOf(answer)).toMatchObject({ d1: 2, objects: 0 });
});

test("a total that is counted in an index still minds case and expiry", async () => {
  const { addAll, list } = await collectionIn(await quire.workspace(), "books", PROPERTIES);
  const [first] = await addAll(["top", "top", "Top", "TOP"].map((shelf) => ({ shelf })));
  const totals = () =>
    Promise.all(["shelf=top", "shelf=Top", "shelf[in]=top,TOP"].map(async (search) => (await list(search)).meta.total));
  expect(await totals()).toEqual([2, 1, 3]);

  // Set from outside, so that no sweep is planned and the record stays in the index.
  const db = await quire.server.runtime.getD1Database("DB");
  await db.prepare("UPDATE records SET expires_at = '2001-01-01T00:00:00.000Z' WHERE id = ?").bind(first.id).run();
  await addAll([{ shelf: "Top" }]);
  expect(await totals()).toEqual([1, 2, 2]);
});
