import { invalid, QuireError } from "../errors.ts";
import { newId } from "../ids.ts";
import { limits } from "../limits/index.ts";
import type { Scope } from "../scope.ts";
import { slugFrom } from "../slug.ts";
import { validate } from "../validate.ts";
import { defaultDefinition } from "./definition/defaults.ts";
import { type NewPage, type Page, pageSlugSchema } from "./page-schema.ts";
import { getPage, listPages, writePage } from "./pages.ts";
import { collectionAt } from "./sources/source.ts";
import { insertVersion } from "./versions.ts";

/** Makes a page and, when it is given a definition or a collection, its first draft. */
export async function createPage(scope: Scope, input: NewPage): Promise<Page> {
  const most = limits.pages.pagesPerWorkspace;
  if ((await listPages(scope)).length >= most) {
    throw new QuireError("LIMIT_EXCEEDED", `A workspace holds at most ${most} pages. Delete one first.`);
  }
  const collectionRef = input.collection ?? input.collectionId;
  const collection = collectionRef === undefined ? undefined : await collectionAt(scope, collectionRef, "collection");
  const name = input.name ?? collection?.name;
  if (name === undefined) throw invalid({ field: "name", message: "is required" });
  const slug = validate(pageSlugSchema, input.slug ?? slugFrom(name), "slug");
  const draft = input.definition ?? (collection && defaultDefinition(input.pageType, collection));

  const id = newId();
  const now = new Date().toISOString();
  const settings = {
    name,
    pageType: input.pageType,
    description: input.description ?? null,
    showInNavShell: input.showInNavShell ?? false,
    accessPolicy: input.accessPolicy ?? { accessMode: "public" },
    discord: input.discord ?? { enabled: true },
  };
  const insert = scope.env.DB.prepare(
    "INSERT INTO pages (id, workspace, slug, settings, created_at, updated_at) VALUES (?, ?, ?, ?, ?, ?)",
  ).bind(id, scope.workspace, slug, JSON.stringify(settings), now, now);
  await writePage(scope, slug, draft === undefined ? [insert] : [insert, insertVersion(scope, id, draft)]);
  return getPage(scope, id);
}
