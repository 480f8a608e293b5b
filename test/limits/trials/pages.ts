import { collectionIn } from "../../data/support.ts";
import { from, publish } from "../../pages/support.ts";
import type { Api } from "../../support/quire.ts";
import { fresh, names, oneByOne, type Trials, text } from "../trial.ts";
import { formWith, postForm } from "./people.ts";

const PROSE = { blockType: "markdown", config: { content: "Hello" } };
const PROPERTIES = [
  { name: "stage", type: "string" },
  { name: "scans", type: "file", isArray: true },
];

const cards = (api: Api) => collectionIn(api, fresh(), PROPERTIES);

async function draw(api: Api, blocks: object[]) {
  const screen = await (await publish(api, "dashboard", blocks)).as(api).get();
  if (screen.status !== 200 || /more than \d/.test(screen.text)) throw new Error(screen.text);
}

async function drawOnCards(api: Api, blockType: string, config: (source: object) => object, sourceConfig?: object) {
  const { slug, add } = await cards(api);
  await add({ stage: "x" });
  const dataSource = from(slug, sourceConfig);
  await draw(api, [{ blockType, dataSource, config: config(dataSource) }]);
}

async function uploadScans(api: Api, sizes: number[]) {
  const block = {
    blockType: "field-group",
    dataSource: from((await cards(api)).slug),
    config: { submitLabel: "Send" },
  };
  const page = await publish(api, "form", [block]);
  const screen = await page.as(api).get();
  const input = screen.all("input").find(({ properties }) => properties.type === "file")!;
  await postForm(api, page.url, formWith(screen.fields("Send"), String(input.properties.name), sizes));
}

export const pages: Trials = {
  "views.boards": {
    times: 1,
    isSlow: true,
    async attempt(size, _, quire) {
      const { api, discord } = quire;
      const { slug: page } = await publish(api, "dashboard", [PROSE], { accessPolicy: { accessMode: "public" } });
      const addBoard = () => api.post("/boards", { page, channelId: discord.channel(fresh()).id });
      await oneByOne("/boards", addBoard).attempt(size, api, quire);
    },
  },
  "pages.pagesPerWorkspace": oneByOne("/pages", (api) =>
    api.post("/pages", { name: "Page", slug: fresh(), pageType: "dashboard" }),
  ),
  "pages.definitionBytes": {
    margin: 300,
    times: 3,
    attempt: (size, api) => draw(api, [{ ...PROSE, config: { content: text(size) } }]),
  },
  "pages.sectionsPerPage": (size, api) =>
    publish(api, "dashboard", [], {
      definition: { sections: names(size).map((id) => ({ id, blocks: [{ ...PROSE, id: `in-${id}` }] })) },
    }),
  "pages.blocksPerPage": (size, api) => draw(api, Array(size).fill(PROSE)),
  "pages.actionsPerBlock": async (size, api) => {
    const { slug: targetRef } = await publish(api, "dashboard", [PROSE]);
    const actions = names(size).map((id) => ({ id, type: "navigate-to-page", label: id, targetRef }));
    await draw(api, [{ blockType: "actions", actions }]);
  },
  "pages.idLength": (size, api) => draw(api, [{ ...PROSE, id: text(size) }]),
  "pages.rowsPerPage": (limit, api) => drawOnCards(api, "data-table", () => ({}), { limit }),
  "pages.statsPerGroup": (size, api) =>
    drawOnCards(api, "stat-group", (dataSource) => ({ items: names(size).map((label) => ({ label, dataSource })) })),
  "pages.trendDays": (days, api) => drawOnCards(api, "metric-card", () => ({ trend: { enabled: true, days } })),
  "pages.boardColumns": (size, api) =>
    drawOnCards(api, "kanban", () => ({ groupByField: "stage", columnOrder: names(size) })),
  "pages.filledTemplateLength": {
    margin: 1024,
    attempt: async (size, api) => {
      const { slug, add } = await cards(api);
      await add({ stage: text(Math.floor(size / 100)) });
      await draw(api, [
        { blockType: "data-html", dataSource: from(slug), config: { template: "{{stage}}".repeat(100) } },
      ]);
    },
  },
  "pages.uploadBytes": { times: 3, attempt: (size, api) => uploadScans(api, [size]) },
  "pages.uploadsPerField": (size, api) => uploadScans(api, Array(size).fill(1)),
};
