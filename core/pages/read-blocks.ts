import { didYouMean } from "../suggest.ts";
import { validate } from "../validate.ts";
import type { Block, BlockType, Planning } from "./block.ts";
import { BLOCK_ALIASES, BLOCK_TYPES } from "./blocks/index.ts";
import { type DataSource, dataSourceSchema, modeSchema } from "./definition/data-source.ts";
import { type BlockDefinition, blockSchema } from "./definition/structure.ts";
import { wrong } from "./report.ts";
import { bindsId, planSource, type Source } from "./sources/source.ts";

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
  return { type, block: { ...block, isSingle: source !== undefined && isSingle({ block, type }, source, planning) } };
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
