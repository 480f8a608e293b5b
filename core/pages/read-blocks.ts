import { didYouMean } from "../suggest.ts";
import { validate } from "../validate.ts";
import type { Block, BlockType, Planning } from "./block.ts";
import { BLOCK_ALIASES, BLOCK_TYPES } from "./blocks/index.ts";
import { type Binding, type DataSource, dataSourceSchema, modeSchema } from "./definition/data-source.ts";
import { type BlockDefinition, blockSchema } from "./definition/structure.ts";
import type { Page } from "./page-schema.ts";
import { wrong } from "./report.ts";
import { boundBy, hasBinding, planSource, type Source } from "./sources/source.ts";

const URL_ID: Binding = { source: "url", param: "id" };

export interface ReadBlock {
  block: Block<Record<string, unknown>>;
  type: BlockType;
}

/** Parses one block and checks its data source. */
export async function readBlock(written: unknown, at: string, planning: Planning): Promise<ReadBlock> {
  const given = validate(blockSchema, written, at);
  const name = BLOCK_ALIASES.get(given.blockType) ?? given.blockType;
  const type = BLOCK_TYPES.get(name);
  if (!type) {
    const names = [...BLOCK_TYPES.keys()];
    const hint = didYouMean(name, [...names, ...BLOCK_ALIASES.keys()]) || ` The types are ${names.join(", ")}.`;
    throw wrong(`${at}.blockType`, `there is no block type "${name}".${hint}`);
  }
  planning.report.warnOfUnknown(given, blockSchema.shape, at);
  planning.report.warnOfUnknown(given.config ?? {}, type.config.shape, `${at}.config`);
  const config = validate(type.config, given.config ?? {}, `${at}.config`);

  const dataSource = type.reads === "nothing" ? undefined : (given.dataSource ?? impliedSource(given, name));
  const source = dataSource && (await planSource(planning, dataSource, `${at}.dataSource`));
  const block = {
    id: given.id,
    at,
    type: name,
    title: given.title || undefined,
    description: given.description || undefined,
    config,
    source,
    actions: given.actions ?? [],
    isSingle: false,
  };
  if (!source || !isSingle({ block, type }, source, planning)) return { block, type };
  return { type, block: { ...block, isSingle: true, source: byUrlId(source, name, planning) } };
}

/** A form that writes to a collection needs no data source to say so again. */
function impliedSource({ actions }: BlockDefinition, type: string): DataSource | undefined {
  const write = actions?.find((action) => action.type === "create-record" || action.type === "update-record");
  return type === "field-group" && write?.targetRef ? dataSourceSchema.parse({ ref: write.targetRef }) : undefined;
}

function isSingle({ block, type }: ReadBlock, source: Source, { page }: Planning): boolean {
  const mode = modeSchema.safeParse(block.config.mode).data ?? source.mode;
  const namesId = bindsId(source);
  if (block.type === "data-html") return mode === "single" || namesId;
  if (block.type !== "field-group") return type.reads === "record";
  // A form that only creates must never show a record, whatever its mode says.
  const has = (wanted: string): boolean => block.actions.some((action) => action.type === wanted);
  if (has("update-record") || has("create-record")) return has("update-record");
  return namesId || (page.pageType === "detail" && source.variables.length === 0);
}

/** With no variables, the record of a form, or of a detail page, is the one that `?id=` names. */
function byUrlId(source: Source, type: string, { page }: Planning): Source {
  if (source.variables.length > 0 || type === "modal" || !(type === "field-group" || isAboutRecord(page)))
    return source;
  return boundBy(source, source.fields.require("id", source.at), URL_ID);
}

function isAboutRecord({ pageType }: Page): boolean {
  return pageType === "detail" || pageType === "form";
}

function bindsId({ variables }: Source): boolean {
  return variables.some(({ field }) => field?.path === "id");
}

/** The page's own record is that of its first block about one record, one that the URL picks if there is such. */
export function choosePrimary({ blocks, page }: Planning): Source | undefined {
  const candidates = blocks
    .flatMap(({ source, isSingle, type }) => (source && isSingle && type !== "modal" ? [source] : []))
    .filter((source) => !hasBinding(source, "record"));
  const picked = candidates.find((source) => hasBinding(source, "url"));
  const [first] = candidates;
  if (picked || !first || !isAboutRecord(page) || bindsId(first)) return picked ?? first;
  // "My orders" may match many records. A link from a list then says which of them it means.
  first.variables.push({ name: "id", binding: URL_ID, at: first.at, field: first.fields.find("id"), isOptional: true });
  return first;
}

/** A block about one record that names no source is about the page's. A form must ask to change it. */
export function withPrimary({ block, type }: ReadBlock, primary: Source | undefined): ReadBlock["block"] {
  const runsOnly =
    block.type === "field-group" &&
    block.actions.length > 0 &&
    !block.actions.some(({ type }) => type === "update-record");
  if (block.source || !primary || type.reads !== "record" || runsOnly) return block;
  return { ...block, source: primary, isSingle: true };
}
