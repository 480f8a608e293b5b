import { QuireError } from "../errors.ts";
import type { Scope } from "../scope.ts";
import { validate } from "../validate.ts";
import type { Theme } from "../view/shell.ts";
import type { Section } from "../view/view.ts";
import type { PlannedBlock, Planning } from "./block.ts";
import { checkOutline, type Outline } from "./definition/outline.ts";
import { definitionSettingsSchema, sectionSchema } from "./definition/structure.ts";
import type { PlannedFilter } from "./filters.ts";
import { Footprint } from "./footprint.ts";
import { type Heading, planHeading } from "./heading.ts";
import type { Page } from "./page-schema.ts";
import { ParamNames } from "./params.ts";
import { settleRecords, withPrimary } from "./primary.ts";
import { type ReadBlock, readBlock } from "./read-blocks.ts";
import { Report, wrong } from "./report.ts";
import type { Source } from "./sources/source.ts";

/**
 * A definition, checked against the workspace and ready to draw. It alone decides what a request may read
 * and write. Validating and serving use the same plan, so what passes the one works in the other.
 */
export interface PagePlan {
  page: Page;
  sections: (Omit<Section, "nodes"> & { blocks: { id: string; title?: string }[] })[];
  /** By id. A block that could not be planned is the error that says why. */
  blocks: Map<string, PlannedBlock | QuireError>;
  theme: { inherit: boolean; own: Theme };
  heading: Heading;
  primary?: Source;
  filters: PlannedFilter[];
  footprint: Footprint;
  report: Report;
}

/** Throws only for a definition with no usable outline. All else that is wrong goes in the plan's report. */
export async function planPage(scope: Scope, page: Page, definition: unknown): Promise<PagePlan> {
  const outline = checkOutline(definition);
  const [report, footprint, params] = [new Report(), new Footprint(), new ParamNames()];
  const planning: Planning = { scope, page, report, footprint, params, filters: [], openers: [], blocks: [] };
  const blocks: PagePlan["blocks"] = new Map();
  const sections: PagePlan["sections"] = [];
  const readBlocks: ReadBlock[] = [];

  for (const [sectionIndex, written] of outline.sections.entries()) {
    const at = `sections[${sectionIndex}]`;
    const section = await report.attempt(at, () => validate(sectionSchema, written, at));
    const { id, kind, layout, title } =
      section instanceof QuireError ? sectionSchema.parse({ id: written.id, blocks: [] }) : section;
    const headings = written.blocks.map((block) => ({
      id: block.id,
      title: typeof block.title === "string" ? block.title : undefined,
    }));
    sections.push({ id, kind, layout, title: title || undefined, blocks: headings });

    for (const [index, block] of written.blocks.entries()) {
      const path = `${at}.blocks[${index}]`;
      const read = await report.attempt(path, () => readBlock(block, path, planning));
      if (read instanceof QuireError) blocks.set(block.id, read);
      else readBlocks.push(read);
    }
  }

  planning.blocks = readBlocks.map(({ block }) => block);
  planning.primary = settleRecords(planning);
  for (const { name, binding } of footprint.sources.flatMap(({ variables }) => variables)) {
    if (binding.source === "url") params.reserve(binding.param ?? name);
  }
  // Modals come last, to know what opens them.
  for (const read of readBlocks.toSorted((left, right) => Number(isModal(left)) - Number(isModal(right)))) {
    const block = withPrimary(read, planning.primary);
    blocks.set(block.id, await report.attempt(block.at, () => read.type.plan(block, planning)));
  }
  for (const source of footprint.sources) await report.attempt(source.at, () => checkRecordBindings(source, planning));
  for (const filter of planning.filters) footprint.shows(filter.source, [filter.field]);

  const { primary, filters } = planning;
  return { page, sections, blocks, primary, filters, footprint, report, ...(await planSettings(outline, planning)) };
}

/** Settings that are wrong are reported, and the page is drawn without them. */
async function planSettings(outline: Outline, planning: Planning): Promise<Pick<PagePlan, "theme" | "heading">> {
  async function plan(written: unknown): Promise<Pick<PagePlan, "theme" | "heading">> {
    const { theme, ...settings } = validate(definitionSettingsSchema, written);
    const { inherit, overrides, config, ...own } = theme;
    return {
      theme: { inherit, own: { ...own, ...config, ...overrides } },
      heading: await planHeading(settings, planning),
    };
  }
  const planned = await planning.report.attempt("definition", () => plan(outline));
  return planned instanceof QuireError ? plan({}) : planned;
}

function isModal({ block }: ReadBlock): boolean {
  return block.type === "modal";
}

function checkRecordBindings({ variables }: Source, { primary }: Planning): void {
  for (const { binding, at } of variables) {
    if (binding.source !== "record") continue;
    if (!primary) throw wrong(at, "needs the page's record, and no block loads one. Add a field-display block for it.");
    primary.fields.readable(binding.field, `${at}.field`);
  }
}
