import { readFileSync } from "node:fs";
import { beforeAll } from "vitest";
import { inPackage } from "../../cli/paths.ts";
import { Client, definitionOf, from } from "../pages/support.ts";
import { type Api, useQuire } from "../support/quire.ts";
import { firstOf, fuzz, orderDesk, type Trial } from "./fuzz.ts";
import { Inputs, inUrl, ODD_TEXTS, wordsOf } from "./inputs.ts";

const quire = useQuire();
const SCHEMA = JSON.parse(readFileSync(inPackage("schemas/page.json"), "utf8"));
const BLOCK = SCHEMA.properties.definition.properties.sections.items.properties.blocks.items;
let api: Api;
let order: any;
let pages: { slug: string; pageType: string; definition: any; query: string }[];

beforeAll(async () => {
  api = await orderDesk(quire);
  order = await firstOf(api, "/records/slug/orders");
  const opened = (await api.get<any>("/pages")).data.map(async ({ slug, pageType }: any) => ({
    slug,
    pageType,
    definition: (await api.get<any>(`/pages/${slug}/versions/1`)).definition,
    query: `?id=${slug === "customer" ? order.data.customer : order.id}`,
  }));
  pages = await Promise.all(opened);
});

function visit(trial: Trial, path: string, body?: URLSearchParams) {
  const headers = { Authorization: `Bearer ${api.token}` };
  return trial.send(`${api.url}/${api.slug}/${path}`, { method: body ? "POST" : "GET", headers, body });
}

fuzz(quire, "page definitions: what can be published can be drawn", 100, async (trial) => {
  const { dice } = trial;
  const fields = Object.keys(order.data);
  const inputs = new Inputs(dice, wordsOf(pages));
  const settings = new Inputs(dice, [...fields, "createdAt", "id"]);
  function inventedBlock() {
    const { blockType, config } = dice.pick<any>(BLOCK.anyOf).properties;
    const dataSource = dice.oneIn(4) ? undefined : from("orders");
    return { blockType: blockType.enum[0], dataSource, config: settings.near(config, SCHEMA) };
  }

  for (let count = 0; count < trial.count; count++) {
    const { pageType, definition, query } = dice.pick(pages);
    const { blocks } = dice.pick<any>(definition.sections);
    const edited = dice.pick([
      () => inputs.mutate(definition),
      () => definitionOf(...blocks.map((block: object) => (dice.oneIn(blocks.length) ? inputs.mutate(block) : block))),
      () => definitionOf(inventedBlock()),
      () => definitionOf(inventedBlock()),
    ])();
    const slug = `fuzzed-${count}`;
    if ((await trial.call(api, "POST", "/pages", { name: slug, slug, pageType, definition: edited })).status >= 400)
      continue;
    if ((await trial.call(api, "POST", `/pages/${slug}/publish`)).status < 400) await visit(trial, slug + query);
    await api.delete(`/pages/${slug}`);
  }
});

fuzz(quire, "the params of pages' URLs, and their forms", 12, async (trial) => {
  const { dice } = trial;
  for (const { slug, query } of pages) {
    const screen = await new Client(`${api.url}/${api.slug}/${slug}`).as(api).get(query);
    const controls = screen.all("input|select|textarea|button").map(({ properties }) => properties);
    const linked = screen
      .all("a")
      .flatMap(({ properties }) => [...new URL(String(properties.href), api.url).searchParams]);
    const offered = [
      ...linked,
      ...controls.filter(({ name }) => name).map(({ name, value }) => [String(name), String(value ?? "")]),
    ];
    const commands = offered.filter(([name]) => name === "_command" || name === "_default").map(([, value]) => value!);
    const names = [
      ...offered.map(([name]) => name!),
      "id",
      "modal",
      "row",
      "_lookup",
      "_query",
      "_download",
      "_zone",
      "_go",
    ];
    const inputs = new Inputs(dice, [...offered.map(([, value]) => value!), ...commands, order.id]);
    const pair = () => [
      dice.pick(dice.oneIn(8) ? ODD_TEXTS : names),
      dice.oneIn(2) ? dice.pick(ODD_TEXTS) : inputs.text(),
    ];

    for (let count = 0; count < trial.count; count++) {
      if (commands.length === 0 || dice.oneIn(2)) {
        await visit(
          trial,
          `${slug}${query}&${dice
            .some(1, 3, pair)
            .map((parts) => parts.map(inUrl).join("="))
            .join("&")}`,
        );
        continue;
      }
      const command = dice.oneIn(4) ? inputs.garble(dice.pick(commands)) : dice.pick(commands);
      const form = new Map([...offered, ["_command", command], ...dice.some(1, 3, pair)] as [string, string][]);
      await visit(trial, slug + query, new URLSearchParams([...form]));
    }
  }
});
