import { expect, test } from "vitest";
import { collectionIn } from "../data/support.ts";
import { from, publish } from "../pages/support.ts";
import { useQuire } from "../support/quire.ts";

const quire = useQuire();

test("a form whose server died after its write can be sent again, and writes nothing more", async () => {
  const notes = await collectionIn(quire.api, "notes", [
    { name: "label", type: "string" },
    { name: "at", type: "datetime" },
  ]);
  const config = { values: { at: { source: "clock", field: "now" } } };
  const actions = [{ id: "save", type: "create-record", label: "Save", config }];
  const form = { blockType: "field-group", dataSource: from("notes"), config: { fields: ["label"] }, actions };
  const screen = await (await publish(quire.api, "form", [form])).as(quire.api).get();
  await screen.press("Save", { label: "One" });

  // As a crash between the write and the storing of its outcome leaves it.
  const database = await quire.server.runtime.getD1Database("DB");
  await database.exec(`UPDATE page_submissions SET outcome = NULL, expires_at = ${Date.now() + 300}`);
  expect((await screen.press("Save", { label: "One" })).status).toBe(303);
  expect((await notes.list()).data).toHaveLength(1);
});
