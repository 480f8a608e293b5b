// A board is a `ViewPage` that no click moves. The coordinator hands it each new screen, and its object edits the message.
import config from "quire:app/config";
import { addBoard, type DueBoard, listBoards, markDrawn, removeBoard } from "../../../core/boards/boards.ts";
import type { Board, NewBoard } from "../../../core/boards/schemas.ts";
import { readOnly } from "../../../core/db/definitions.ts";
import { invalid, QuireError } from "../../../core/errors.ts";
import { limits } from "../../../core/limits/index.ts";
import { openHostedPage } from "../../../core/pages/open.ts";
import type { Page } from "../../../core/pages/page-schema.ts";
import { getPage, listPages } from "../../../core/pages/pages.ts";
import type { Scope } from "../../../core/scope.ts";
import { runInScope } from "../../../sdk/current-scope.ts";
import { pageObject } from "../../../sdk/discord/pages/objects.ts";
import { updatePage } from "../../../sdk/discord/pages/outside.ts";
import { DiscordAPIError } from "../../../sdk/discord/wire/rest.ts";
import { noticeScreen } from "./draw/screen.ts";
import type { Screen } from "./model.ts";
import { sessionAt } from "./place.ts";
import { visit } from "./present.ts";
import { everyone } from "./reader.ts";
import { ViewPage, WITHDRAWN } from "./view-page.ts";

const LOCALE = "en-US";
const STOPPED = noticeScreen("No longer live", "This board has been stopped.");

interface Drawn {
  pageId: string;
  message: ViewPage;
  collections: string[];
}

function isPostable({ status, accessPolicy, discord }: Page): boolean {
  return status === "published" && accessPolicy.accessMode === "public" && discord.enabled;
}

async function drawBoard(scope: Scope, { id, slug }: Page): Promise<Drawn> {
  const reader = everyone(scope);
  const [{ collections }, shown] = await Promise.all([
    openHostedPage(reader.scope, slug),
    visit(reader, sessionAt("page", slug, LOCALE)),
  ]);
  return { pageId: id, collections, message: ViewPage.of(reader, shown, "board") };
}

export async function prepareBoard(scope: Scope, wish: NewBoard): Promise<Drawn> {
  if (scope.workspace !== config.workspace) {
    throw new QuireError("FORBIDDEN", `Only the workspace "${config.workspace}" is connected to Discord.`);
  }
  const [page, boards] = await Promise.all([getPage(scope, wish.page), listBoards(scope)]);
  if (!isPostable(page)) {
    const message = "must be published, public and allowed in Discord, since a whole channel sees a board";
    throw invalid({ field: "page", message });
  }
  if (boards.length >= limits.views.boards) {
    throw new QuireError("LIMIT_EXCEEDED", `A workspace has at most ${limits.views.boards} boards. Stop one first.`);
  }
  return drawBoard(scope, page);
}

export async function postBoard(scope: Scope, wish: NewBoard): Promise<Board> {
  const { message, pageId, collections } = await prepareBoard(scope, wish);
  try {
    await runInScope(scope, () => message.sendToChannel(wish.channelId));
  } catch (error) {
    if (!(error instanceof DiscordAPIError)) throw error;
    throw new QuireError("UPSTREAM_FAILED", `${error.message}. The bot must be able to send messages in that channel.`);
  }
  const id = message.message?.id;
  if (!id) throw new QuireError("UPSTREAM_FAILED", "Discord did not say which message it posted.");
  const board = { id, channelId: wish.channelId, pageId, createdAt: new Date().toISOString() };
  await addBoard(scope, { ...board, collections });
  return board;
}

export async function stopBoard(scope: Scope, id: string): Promise<void> {
  const isBoard = (await listBoards(scope)).some((board) => board.id === id);
  if (!isBoard) throw new QuireError("NOT_FOUND", `There is no board "${id}".`);
  await runInScope(scope, () => end(scope, id, STOPPED));
}

/** A board that fails stays due, and the coordinator's next sweep tries it again. */
export async function redrawBoards(scope: Scope, due: DueBoard[]): Promise<void> {
  const pages = await readOnly(scope, listPages);
  const redrawPage = async ([pageId, boards]: [string, DueBoard[]]): Promise<void> => {
    const page = pages.find(({ id }) => id === pageId);
    const drawn = page && isPostable(page) ? await drawBoard(scope, page) : undefined;
    await Promise.all(boards.map((board) => (drawn ? show(scope, board, drawn) : end(scope, board.id, WITHDRAWN))));
  };
  const byPage = [...Map.groupBy(due, ({ pageId }) => pageId)];
  await runInScope(scope, () =>
    Promise.all(byPage.map((group) => redrawPage(group).catch((error) => console.error("A board failed:", error)))),
  );
}

async function show(scope: Scope, board: DueBoard, { message, collections }: Drawn): Promise<void> {
  const stillExists = await updatePage(board.id, message.state);
  await (stillExists ? markDrawn(scope, board, collections) : removeBoard(scope, board.id));
}

async function end(scope: Scope, id: string, screen: Screen): Promise<void> {
  await updatePage(id, { screen });
  await pageObject(id).close();
  await removeBoard(scope, id);
}
