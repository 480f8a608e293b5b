import { definition, touchDefinitions } from "../db/definitions.ts";
import { read } from "../db/read.ts";
import { limits } from "../limits/index.ts";
import type { Scope } from "../scope.ts";
import type { Board } from "./schemas.ts";

/** A board with the ids of the collections that it shows. */
export type WatchingBoard = Board & { collections: string[] };

/** A board that is behind, and how far things had got when that was seen. */
export type DueBoard = WatchingBoard & { unseenWrites: number; revision: number };

type Row<Parsed> = Omit<Parsed, "collections"> & { collections: string };

const COLUMNS =
  "message_id AS id, channel_id AS channelId, page_id AS pageId, boards.created_at AS createdAt, collections";

/** Inside `readOnly` they come from memory, so a write pays nothing to learn that there are none. */
export function listBoards(scope: Scope): Promise<WatchingBoard[]> {
  return definition(scope, "boards", async () => {
    const query = `SELECT ${COLUMNS} FROM boards WHERE workspace = ? ORDER BY created_at`;
    const rows = await read<Row<WatchingBoard>>(scope, query, [scope.workspace]);
    return rows.map((row) => ({ ...row, collections: JSON.parse(row.collections) }));
  });
}

/** Those whose records or definitions have changed since they were drawn, or that were drawn long ago. */
export async function dueBoards(scope: Scope): Promise<DueBoard[]> {
  const query = `
    SELECT ${COLUMNS}, unseen_writes AS unseenWrites, revision
    FROM boards JOIN workspaces ON slug = workspace
    WHERE workspace = ? AND (unseen_writes > 0 OR drawn_revision != revision OR drawn_at < ?)`;
  const rows = await read<Row<DueBoard>>(scope, query, [scope.workspace, Date.now() - limits.views.boardAgeMs]);
  return rows.map((row) => ({ ...row, collections: JSON.parse(row.collections) }));
}

/** It is due at once, since a record may have changed while its message was being posted. */
export async function addBoard(
  scope: Scope,
  { id, channelId, pageId, collections, createdAt }: WatchingBoard,
): Promise<void> {
  const { DB } = scope.env;
  const insert = DB.prepare(`
    INSERT INTO boards (workspace, message_id, channel_id, page_id, collections, created_at, unseen_writes, drawn_revision, drawn_at)
    VALUES (?, ?, ?, ?, ?, ?, 1, 0, 0)`);
  await DB.batch([
    insert.bind(scope.workspace, id, channelId, pageId, JSON.stringify(collections), createdAt),
    touchDefinitions(scope),
  ]);
  await redrawSoon(scope);
}

/** Writes that came while it was being drawn stay counted. */
export async function markDrawn(scope: Scope, board: DueBoard, collections: string[]): Promise<void> {
  const { DB } = scope.env;
  const update = DB.prepare(`
    UPDATE boards SET unseen_writes = unseen_writes - ?, drawn_revision = ?, drawn_at = ?, collections = ?
    WHERE workspace = ? AND message_id = ?`);
  const watched = JSON.stringify(collections);
  await DB.batch([
    update.bind(board.unseenWrites, board.revision, Date.now(), watched, scope.workspace, board.id),
    ...(watched === JSON.stringify(board.collections) ? [] : [touchDefinitions(scope)]),
  ]);
}

export async function removeBoard(scope: Scope, id: string): Promise<void> {
  const { DB } = scope.env;
  const remove = DB.prepare("DELETE FROM boards WHERE workspace = ? AND message_id = ?").bind(scope.workspace, id);
  await DB.batch([remove, touchDefinitions(scope)]);
}

/** The coordinator's regular sweep would find the work too. This only brings it forward. */
export function redrawSoon(scope: Scope): Promise<void> {
  return scope.compute.wakeAt(scope, Date.now() + limits.views.boardDelayMs);
}
