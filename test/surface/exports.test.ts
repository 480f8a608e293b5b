import { rmSync } from "node:fs";
import { join } from "node:path";
import { afterAll, beforeAll, expect, test } from "vitest";
import manifest from "../../package.json" with { type: "json" };
import { emitDeclarations } from "../../scripts/declarations.ts";
import { scratchFolder } from "../support/quire.ts";
import { surfaceOf } from "./declarations.ts";

// A change to these reports is a change to what users' programs rely on. Add freely; never take away or narrow.

const types = scratchFolder();
beforeAll(() => emitDeclarations(types, { comments: false }));
afterAll(() => rmSync(types, { recursive: true }));

const entries = Object.entries(manifest.exports).filter(([, entry]) => "default" in entry);

test.each(entries)("what %s exports is what the checked-in report says", async (name, entry) => {
  const report = surfaceOf(join(types, entry.types.replace("./dist/types/", "")));
  await expect(report).toMatchFileSnapshot(`${name.replace(".", "quire").replace("/", "-")}.txt`);
});
