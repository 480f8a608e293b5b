// `npm run snapshot` stores one of everything, and keeps the result as this version's snapshot.
import { readFileSync, rmSync, statSync } from "node:fs";
import { join } from "node:path";
import { DatabaseSync } from "node:sqlite";
import { inPackage } from "../../cli/paths.ts";
import { type Api, scratchFolder } from "../support/quire.ts";
import { pack, SNAPSHOTS, serve, steadyAnswer, storedFiles } from "./archive.ts";
import { fill } from "./fill.ts";

const LISTS = ["/collections", "/queries", "/pages", "/functions", "/function-triggers", "/users", "/files"];
const OTHERS = [
  "/email-templates",
  "/sign-up-policy",
  "/pages/theme",
  "/pages/navigation",
  "/applied-files",
  "/boards",
];

async function pathsToRemember(api: Api, known: Record<string, string>): Promise<string[]> {
  const each = async (list: string, path: (item: any) => string) => (await api.get<any>(list)).data.map(path);
  return [
    ...LISTS,
    ...OTHERS,
    ...(await each("/collections", ({ recordSlug }) => `/records/slug/${recordSlug}?all=true&pageSize=500`)),
    ...(await each("/pages", ({ id }) => `/pages/${id}/versions`)),
    ...(await each("/pages", ({ id }) => `/pages/${id}/versions/1`)),
    ...(await each("/function-runs?status=completed", ({ executionId }) => `/function-runs/${executionId}`)),
    `/records/${known.locker}/history`,
    `/tools/runs/${known.endedTool!.split("/").at(-1)}`,
  ];
}

const state = scratchFolder();
try {
  const opened = await serve(state);
  const answers: Record<string, unknown> = {};
  let known: Record<string, string>;
  try {
    known = await fill(opened);
    const { api, discord } = opened;
    await discord.waitFor(async () => (await api.get<any>("/function-runs")).data.every(({ endedAt }: any) => endedAt));
    for (const path of await pathsToRemember(opened.api, known)) answers[path] = await steadyAnswer(opened.api, path);
  } finally {
    await opened.stop();
  }

  // Folds each write-ahead log into its database, and drops the free pages.
  for (const path of storedFiles(state).filter((path) => path.endsWith(".sqlite"))) {
    using database = new DatabaseSync(path);
    database.exec("VACUUM");
  }
  const { version } = JSON.parse(readFileSync(inPackage("package.json"), "utf8"));
  const file = join(SNAPSHOTS, `${version}.json.br`);
  pack(file, state, { answers, known });
  console.log(`Wrote ${file} (${Math.round(statSync(file).size / 1024)} KB).`);
} finally {
  rmSync(state, { recursive: true, force: true });
}
