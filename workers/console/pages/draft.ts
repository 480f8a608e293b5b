import { QuireError } from "../../../core/errors.ts";
import { valueAt } from "../../../core/json.ts";
import { checkOutline, type Outline } from "../../../core/pages/definition/outline.ts";
import { getPage, openDefinition, type Page } from "../../../core/pages/index.ts";
import { getSiteSettings } from "../../../core/pages/site-settings.ts";
import { humanize } from "../../../core/pages/sources/fields.ts";
import { listVersions, saveVersion, type Version } from "../../../core/pages/versions.ts";
import { queryRecords } from "../../../core/queries/index.ts";
import type { Params } from "../../../core/view/actions.ts";
import { queryOf } from "../../../core/view/urls.ts";
import type { View } from "../../../core/view/view.ts";
import { at, type Done, link, type Ui } from "../kit/ui.ts";

export type Section = Outline["sections"][number];
export type Block = Section["blocks"][number];

/** A page with its newest version, which is what the editor works on. */
export interface Draft {
  page: Page;
  /** Absent until a definition has been saved. */
  version?: Version;
  definition: Outline;
}

export async function openDraft({ scope }: Ui, ref: string): Promise<Draft> {
  const page = await getPage(scope, ref);
  const [version] = (await listVersions(scope, page, { page: 1, pageSize: 1 })).data;
  // Checked, but not replaced by the result: parsing would change the order of its keys.
  const definition = (version?.definition ?? { sections: [] }) as Outline;
  checkOutline(definition);
  return { page, version, definition };
}

export function routeOf({ slug }: Page, below = ""): string {
  return `pages/${slug}/${below}`;
}

export function blocksOf({ sections }: Outline): Block[] {
  return sections.flatMap(({ blocks }) => blocks);
}

export function typeLabelOf({ blockType }: Block): string {
  return humanize(String(blockType ?? "block")).replace("html", "HTML");
}

export function labelOf(part: Block | Section): string {
  const title = part.title || valueAt(part, ["config", "label"]) || valueAt(part, ["config", "title"]);
  if (typeof title === "string" && title !== "") return title;
  return "blocks" in part ? humanize(part.id) : typeLabelOf(part);
}

export function sourceRefOf(block: Block): string | undefined {
  const ref = valueAt(block, ["dataSource", "ref"]);
  return typeof ref === "string" ? ref : undefined;
}

export function withSections({ definition }: Draft, change: (sections: Section[]) => Section[]): Outline {
  return { ...definition, sections: change(definition.sections) };
}

/** Every edit is a new version, so any of them can be undone. */
export async function saveDraft(ui: Ui, { page }: Draft, definition: unknown): Promise<Done> {
  const { number } = await saveVersion(ui.scope, page, definition);
  return { message: `Saved as version ${number}.`, goTo: at(ui, routeOf(page)) };
}

/** A page about one record has nothing to show without one, so it is previewed with the newest. */
async function sampleParams({ scope }: Ui, { page, definition }: Draft): Promise<Params> {
  const [ref] = blocksOf(definition).flatMap((block) => sourceRefOf(block) ?? []);
  if (ref === undefined || (page.pageType !== "detail" && page.pageType !== "form")) return {};
  try {
    const [record] = (await queryRecords(scope, ref, { pageSize: 1 })).data;
    return record ? { id: record.id } : {};
  } catch (error) {
    if (error instanceof QuireError && error.code === "NOT_FOUND") return {};
    throw error;
  }
}

/** The page as it would be with this definition, which need not be saved. */
export async function previewOf(ui: Ui, draft: Draft): Promise<NonNullable<View["preview"]>> {
  const { scope, timeZone, locale } = ui;
  const [hosted, sample, { theme }] = await Promise.all([
    openDefinition(scope, draft.page, draft.definition),
    sampleParams(ui, draft),
    getSiteSettings(scope),
  ]);
  const url = `/${scope.workspace}/${draft.page.slug}/preview${queryOf(sample)}`;
  return {
    view: await hosted.resolve({ params: sample, timeZone, locale }),
    theme: hosted.themeOver(theme.config),
    actions: draft.version ? [link("Try the draft", { type: "url", url })] : [],
  };
}
