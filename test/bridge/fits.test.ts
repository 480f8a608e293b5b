// The stand-in's rules and its markdown parser share no code with the renderer, so they can judge it.
import * as fc from "fast-check";
import { expect, test } from "vitest";
import { type Node, parse } from "../../cli/playground/browser/markdown/parse.ts";
import { controlsOf } from "../../cli/playground/discord/index.ts";
import { embeds } from "../../cli/playground/discord/rules/embed.ts";
import { parseModal } from "../../cli/playground/discord/rules/modal.ts";
import { drawScreen } from "../../workers/interactions/views/draw/screen.ts";
import { escapeText } from "../../workers/interactions/views/text/escape.ts";
import { markdownPieces } from "../../workers/interactions/views/text/markdown.ts";
import { checkTrafficAgainstSpec } from "../support/discord-spec.ts";
import { useQuire } from "../support/quire.ts";
import { text, view } from "./arbitraries.ts";
import { blockOn, collection, labelsOf, optionsOf, publish } from "./support.ts";

const quire = useQuire();
const SETTING = {
  workspace: "main",
  origin: "https://example.com",
  timeZone: "UTC",
  audience: "shared",
  isRun: false,
} as const;

function flattened(nodes: Node[]): Node[] {
  return nodes.flatMap((node) =>
    typeof node !== "string" && "children" in node ? [node, ...flattened(node.children)] : [node],
  );
}

test("escaped text holds no formatting and no mention, and links only to what it shows", async () => {
  const isInert = (node: Node) => typeof node === "string" || (node.kind === "link" && node.children[0] === node.url);
  await fc.assert(
    fc.property(
      text,
      (raw) => void expect(parse(escapeText(raw.slice(0, 300))).filter((node) => !isInert(node))).toEqual([]),
    ),
    { seed: 8, numRuns: 1500 },
  );
});

test.for([
  ["7\\. a\n\\- b", "7\\. a\n\\- b"],
  ["https\\://example\\.com/a\\_b", "<https://example.com/a_b>"],
  ["@<b></b>everyone", "@\u200beveryone"],
  ["@[everyone](mailto:a@example.com)", "@\u200beveryone"],
  ["@[everyone](https://example.com)", "@\u200beveryone (<https://example.com/>)"],
])("what markdown keeps as text stays text: %j", ([source, expected]) => {
  expect(markdownPieces(source, { origin: "https://example.com", most: 200, showsAddresses: true })).toEqual([
    expected,
  ]);
});

test("any view fits a message on every sheet, tray and row, and mentions nobody", async () => {
  const property = fc.property(view, (view) => {
    const draw = (at: object) =>
      drawScreen(view, { place: { type: "page", name: "a", params: {}, ...at }, trail: [], locale: "en-US" }, SETTING);
    const [first] = view.sections[0].nodes;
    const screens = [{}, { sheet: 1, tray: 1 }, { sheet: -1, tray: 2 }, { zoom: { block: first?.id, item: "k0" } }].map(
      draw,
    );
    for (const screen of screens) {
      for (const { description, fields = [] } of embeds.parse(screen.embeds)) {
        const parts = flattened(
          [description ?? "", ...(fields ?? []).map(({ value }) => value)].flatMap((each) => parse(each)),
        );
        expect(parts.filter((part: any) => ["user", "role", "channel", "everyone"].includes(part.kind))).toEqual([]);
      }
      expect(screen.rows.length).toBeLessThanOrEqual(5);
      for (const row of screen.rows)
        expect(row.length).toBeLessThanOrEqual(row.some(({ type }) => type === "select") ? 1 : 5);
      for (const control of screen.rows.flat()) {
        if (control.type === "select")
          expect(new Set(control.choices.map(({ value }) => value)).size).toBe(Math.min(control.choices.length, 25));
        else expect(control.label).toMatch(/^.{1,80}$/su);
        if (control.type === "button" && control.modal) parseModal({ custom_id: "a", ...control.modal });
      }
    }
  });
  await fc.assert(property, { seed: 8, numRuns: 120, endOnFailure: true });
});

test("for any list page and records, Discord takes every message, and Next reaches every row", async () => {
  const stored = text.map((value) => value.toWellFormed().slice(0, 3000));
  const page = fc.record({
    labels: fc.array(
      stored.map((label) => `L${label}`.slice(0, 60).toWellFormed()),
      { minLength: 1, maxLength: 16, size: "max" },
    ),
    values: fc.array(
      stored.map((value) => value.toWellFormed()),
      { minLength: 5, maxLength: 9 },
    ),
    rows: fc.integer({ min: 1, max: 60 }),
    limit: fc.constantFrom(7, 25, 100),
  });
  const ann = quire.discord.user("ann");
  let made = 0;
  const property = fc.asyncProperty(page, async ({ labels, values, rows, limit }) => {
    const slug = `generated-${++made}`;
    const names = Array.from({ length: rows }, (_, n) => `Row ${n + 100}`);
    const properties = [{ name: "name" }, ...labels.map((label, n) => ({ name: `f${n}`, label }))];
    const cells = (row: number) =>
      Object.fromEntries(labels.map((_, n) => [`f${n}`, values[(row + n) % values.length]]));
    const records = names.map((name, row) => ({ name, ...cells(row) }));
    await collection(
      quire.api,
      slug,
      properties.map((each) => ({ ...each, type: "string" })),
      records,
    );
    const config = { fields: properties.map(({ name }) => name), sort: [{ field: "name", direction: "asc" }], limit };
    await publish(quire.api, slug, "list", [blockOn(slug, "data-table", {}, { config })]);

    let message = await (await ann.command("page", { name: slug })).waitFor("Row 100");
    const seen = optionsOf(message, "Open…");
    while (controlsOf(message).some((control: any) => control.label === "Next" && !control.disabled)) {
      message = await (await ann.click(message, "Next")).waitFor(names[seen.length]);
      seen.push(...optionsOf(message, "Open…"));
    }
    expect(seen).toEqual(names);
    await (await ann.select(message, [names.at(-1)!], "Open…")).waitFor((detail) => labelsOf(detail).includes("Back"));
  });
  await fc.assert(property, { seed: 8, numRuns: 8, endOnFailure: true });
});

checkTrafficAgainstSpec(() => quire.discord);
