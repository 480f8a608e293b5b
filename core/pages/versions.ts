import * as z from "zod";
import { read } from "../db/read.ts";
import { QuireError } from "../errors.ts";
import { newId } from "../ids.ts";
import type { Paged, Paging } from "../paging.ts";
import type { Scope } from "../scope.ts";
import { checkOutline } from "./definition/outline.ts";
import type { Page } from "./page-schema.ts";

export const versionSchema = z.object({
  id: z.string(),
  pageId: z.string(),
  number: z.int(),
  state: z.enum(["draft", "published", "superseded"]),
  definition: z.unknown(),
  createdAt: z.string(),
  createdBy: z.string().nullable(),
  publishedAt: z.string().nullable(),
});

export type Version = z.output<typeof versionSchema>;
type VersionRow = Version & { definition: string };

const COLUMNS = `id, page_id AS pageId, number, state, definition,
  created_at AS createdAt, created_by AS createdBy, published_at AS publishedAt`;

async function readVersions(scope: Scope, page: Page, clauses: string, params: unknown[] = []): Promise<Version[]> {
  const sql = `SELECT ${COLUMNS} FROM page_versions WHERE page_id = ? ${clauses}`;
  return (await read<VersionRow>(scope, sql, [page.id, ...params])).map(present);
}

function present(row: VersionRow): Version {
  return { ...row, definition: JSON.parse(row.definition) };
}

/** A draft may be unfinished, so only its outline is checked. Publishing checks the rest. */
export function insertVersion(scope: Scope, pageId: string, definition: unknown): D1PreparedStatement {
  checkOutline(definition);
  return scope.env.DB.prepare(
    `INSERT INTO page_versions (id, page_id, number, state, definition, created_at, created_by)
     SELECT ?1, id, (SELECT coalesce(max(number), 0) + 1 FROM page_versions WHERE page_id = ?2), 'draft', ?3, ?4, ?5
     FROM pages WHERE id = ?2 RETURNING ${COLUMNS}`,
  ).bind(newId(), pageId, JSON.stringify(definition), new Date().toISOString(), scope.viewer?.id ?? null);
}

export async function saveVersion(scope: Scope, page: Page, definition: unknown): Promise<Version> {
  const row = await insertVersion(scope, page.id, definition).first<VersionRow>();
  if (!row) throw new QuireError("NOT_FOUND", `The page "${page.slug}" has just been deleted.`);
  return present(row);
}

/** Newest first. */
export async function listVersions(scope: Scope, page: Page, paging: Paging): Promise<Paged<Version>> {
  const offset = (paging.page - 1) * paging.pageSize;
  const [data, [count]] = await Promise.all([
    readVersions(scope, page, "ORDER BY number DESC LIMIT ? OFFSET ?", [paging.pageSize, offset]),
    read<{ total: number }>(scope, "SELECT count(*) AS total FROM page_versions WHERE page_id = ?", [page.id]),
  ]);
  return { data, meta: { total: count?.total ?? 0, ...paging } };
}

/** A version by its id or its number. With neither, the newest. */
export async function getVersion(scope: Scope, page: Page, ref?: string): Promise<Version> {
  const [version] = await (ref === undefined
    ? readVersions(scope, page, "ORDER BY number DESC LIMIT 1")
    : readVersions(scope, page, "AND (id = ? OR number = ?)", [ref, ref]));
  if (version) return version;
  if (ref !== undefined) throw new QuireError("NOT_FOUND", `The page "${page.slug}" has no version "${ref}".`);
  const advice = `The page "${page.slug}" has no definition yet. Save one with POST /pages/${page.slug}/versions.`;
  throw new QuireError("VALIDATION_FAILED", advice);
}

/** The newest version if it is a draft. Otherwise the one that was live last, so that a rollback holds. */
export async function versionToPublish(scope: Scope, page: Page): Promise<Version> {
  const newest = await getVersion(scope, page);
  if (newest.state === "draft") return newest;
  const [lastLive] = await readVersions(scope, page, "ORDER BY state = 'published' DESC, published_at DESC LIMIT 1");
  return lastLive ?? newest;
}
