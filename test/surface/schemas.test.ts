import { globSync } from "node:fs";
import { join } from "node:path";
import { Ajv2020 } from "ajv/dist/2020.js";
import { expect, test } from "vitest";
import editorSettings from "../../cli/init/template/.vscode/settings.json" with { type: "json" };
import { readJson } from "../../cli/workspace/json-file.ts";
import { fileSchemas } from "../../scripts/file-schemas.ts";
import { ROOT } from "../support/cli.ts";

const schemas = fileSchemas();
const ajv = new Ajv2020({ strict: false, validateFormats: false });

test.each(Object.keys(schemas))("schemas/%s.json is up to date", async (kind) => {
  await expect(`${JSON.stringify(schemas[kind], null, 2)}\n`).toMatchFileSnapshot(`../../schemas/${kind}.json`);
});

test("an editor finds a schema for each of the example app's files, and no fault in them", () => {
  const checked: string[] = [];
  for (const { fileMatch, url } of editorSettings["json.schemas"]) {
    const fits = ajv.compile(schemas[/([\w-]+)\.json$/.exec(url)![1]!]!);
    for (const path of globSync(fileMatch, { cwd: join(ROOT, "app") })) {
      fits(readJson(join(ROOT, "app", path)));
      expect({ path, errors: fits.errors }).toEqual({ path, errors: null });
      checked.push(path);
    }
  }
  expect(checked.sort()).toEqual(globSync("workspace/**/*.json", { cwd: join(ROOT, "app") }).sort());
});

test("an editor marks a block's wrong setting", () => {
  const page = (chartType: string) => ({
    pageType: "dashboard",
    definition: {
      sections: [{ id: "s", blocks: [{ id: "b", blockType: "chart", config: { chartType, groupBy: "status" } }] }],
    },
  });
  expect(["bar", "donut"].map((chartType) => ajv.validate(schemas.page!, page(chartType)))).toEqual([true, false]);
});
