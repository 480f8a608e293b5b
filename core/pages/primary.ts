import type { Block, Planning } from "./block.ts";
import type { Binding } from "./definition/data-source.ts";
import type { ReadBlock } from "./read-blocks.ts";
import { bindsId, boundBy, hasBinding, narrowedTo, type Source } from "./sources/source.ts";

const URL_ID: Binding = { source: "url", param: "id" };

type RecordBlock = Block<unknown> & { source: Source };

/**
 * Settles which record each block about one record means, and gives the source of the page's own:
 * that of its first such block, one that the URL picks if there is such.
 */
export function settleRecords({ blocks, page }: Planning): Source | undefined {
  const isAboutRecord = page.pageType === "detail" || page.pageType === "form";
  const candidates = blocks.filter(isCandidate);
  const unsaid = candidates.filter(
    ({ source, type }) => source.variables.length === 0 && (isAboutRecord || type === "field-group"),
  );
  // Left to `?id=` alone, a block would reach records that the bindings of the one beside it keep from this viewer.
  const leaders = new Map(unsaid.map((block) => [block, leaderOf(block, candidates)]));
  const leading = candidates.filter((block) => !leaders.get(block));
  for (const block of leading.filter((one) => unsaid.includes(one))) {
    block.source = boundBy(block.source, block.source.fields.require("id", block.at), URL_ID);
  }

  const primary = (leading.find(({ source }) => hasBinding(source, "url")) ?? leading[0])?.source;
  if (primary && isAboutRecord && !hasBinding(primary, "url") && !bindsId(primary)) {
    // "My orders" may match many records. A link from a list then says which of them it means.
    const field = primary.fields.find("id");
    primary.variables.push({ name: "id", binding: URL_ID, at: primary.at, field, isOptional: true });
  }
  for (const [block, leader] of leaders) if (leader) block.source = narrowedTo(block.source, leader.source);
  return primary;
}

function isCandidate(block: Block<unknown>): block is RecordBlock {
  const { source, isSingle, type } = block;
  return source !== undefined && isSingle && type !== "modal" && !hasBinding(source, "record");
}

/** The block whose record this one is about too. One with a saved query has chosen its own records. */
function leaderOf(block: RecordBlock, candidates: RecordBlock[]): RecordBlock | undefined {
  if (block.source.saved) return undefined;
  const alike = candidates.filter(({ source }) => source.collection.id === block.source.collection.id);
  const isForm = block.type === "field-group";
  const leader =
    alike.find(({ source }) => hasBinding(source, "url")) ??
    alike.find(({ source }) => isForm && hasBinding(source, "auth")) ??
    alike[0];
  return leader === block ? undefined : leader;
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
