import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { folderWith, quireCli } from "../support/cli.ts";
import { useQuire } from "../support/quire.ts";
import { sheetAt } from "./support.ts";

const quire = useQuire();

test("a collection that was made for a file does not outlive the file's refusal", async () => {
  const cwd = folderWith({ "essays.csv": `title,text\nLong,${"x".repeat(2_100_000)}\n` });
  const env = { QUIRE_ADMIN_TOKEN: quire.api.token };
  const refused = await quireCli(["import", "essays.csv", "--create", "--url", quire.url], { cwd, env });
  expect(refused).toMatchObject({ code: 1, stderr: expect.stringMatching(/^essays.csv:2: .*limit/m) });
  expect((await quire.api.send("GET", "/collections/essays")).status).toBe(404);
});

test("a file becomes a collection, and the collection a file", async () => {
  const cwd = folderWith({ "Spare Parts.csv": "Part name;Due\nBolt;01/02/2031\nNut;03/04/2031\n" });
  const run = (...args) =>
    quireCli([...args, "--url", quire.url], { cwd, env: { QUIRE_ADMIN_TOKEN: quire.api.token } });
  const importing = (...args) => run("import", "Spare Parts.csv", ...args);

  expect(await importing()).toMatchObject({ code: 1, stderr: expect.stringContaining("--create") });
  expect(await importing("--create")).toMatchObject({
    code: 1,
    stderr: expect.stringMatching(/^Spare Parts.csv:2: due: "01\/02\/2031" .*--date-order=dmy/),
  });
  const planned = await importing("--create", "--date-order", "dmy", "--dry-run", "--json");
  expect(JSON.parse(planned.stdout)).toMatchObject({
    dryRun: true,
    imported: 2,
    created: { recordSlug: "spare-parts" },
  });
  expect((await quire.api.get("/collections")).data).toEqual([]);

  expect((await importing("--create", "--date-order", "dmy")).stdout).toContain("Imported 2 records into spare-parts.");
  expect(await sheetAt(quire.api, "spare-parts").rows()).toEqual([
    { partName: "Bolt", due: "2031-02-01" },
    { partName: "Nut", due: "2031-04-03" },
  ]);

  const exporting = ["export", "--collection", "spare-parts", "--filter", "partName=Nut&fields=due"];
  const { stdout } = await run(...exporting);
  expect(stdout).toMatch(/^\uFEFFid,due\r\n[\w-]+,2031-04-03\r\n$/);
  await run(...exporting, "nuts.csv");
  expect(readFileSync(join(cwd, "nuts.csv"), "utf8")).toBe(stdout);
});
