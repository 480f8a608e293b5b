import type { Page } from "../pages/page-schema.ts";
import type { Commit, Reaction } from "../records/commit.ts";
import type { Scope } from "../scope.ts";
import { listBoards, redrawSoon } from "./boards.ts";

const MARK = `
  UPDATE boards SET unseen_writes = unseen_writes + 1
  WHERE workspace = ? AND message_id IN (SELECT value FROM json_each(?))`;

/** Marks the boards that show these records in the write's own transaction, so that no crash can lose a redraw. */
export async function markBoards(scope: Scope, { collections }: Commit): Promise<Reaction> {
  const ids = (await listBoards(scope))
    .filter((board) => collections.some(({ id }) => board.collections.includes(id)))
    .map(({ id }) => id);
  if (ids.length === 0) return { statements: [], deliver: () => undefined };
  return {
    statements: [scope.env.DB.prepare(MARK).bind(scope.workspace, JSON.stringify(ids))],
    deliver: () => scope.defer(redrawSoon(scope)),
  };
}

/** Has Discord catch up with a page that has a board or a command. Give the page as it was, and as it is. */
export async function announcePageChange(scope: Scope, ...states: Page[]): Promise<void> {
  const hasCommand = states.some(({ discord }) => discord.command);
  const hasBoard = async (): Promise<boolean> =>
    (await listBoards(scope)).some(({ pageId }) => pageId === states[0]?.id);
  if (hasCommand || (await hasBoard())) await scope.compute.wakeAt(scope, Date.now());
}
