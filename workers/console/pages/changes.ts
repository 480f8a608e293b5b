import { diffArrays } from "diff";
import { isObject, isSameJson, own } from "../../../core/json.ts";
import type { Outline } from "../../../core/pages/definition/outline.ts";
import { type Block, blocksOf, labelOf, type Section } from "./draft.ts";

export interface Change {
  kind: "Added" | "Removed" | "Changed" | "Moved";
  subject: string;
  details: string[];
}

function shown(value: unknown): string {
  return value === undefined ? "not set" : JSON.stringify(value);
}

/** A line for each innermost setting that differs. */
function differences(before: unknown, after: unknown, path = ""): string[] {
  if (isSameJson(before, after)) return [];
  const [left = {}, right = {}] = [before, after];
  if (!isObject(left) || !isObject(right)) return [`${path}: ${shown(before)} → ${shown(after)}`];
  const keys = new Set([...Object.keys(left), ...Object.keys(right)]);
  return [...keys].flatMap((key) => differences(own(left, key), own(right, key), path ? `${path}.${key}` : key));
}

/** The fewest ids that must have moved for the one order to become the other. */
function movedIds(before: (Block | Section)[], after: (Block | Section)[]): string[] {
  const parts = diffArrays(
    before.map(({ id }) => id),
    after.map(({ id }) => id),
  );
  return parts.filter(({ added }) => added).flatMap(({ value }) => value);
}

function changesAmong(noun: string, before: Block[], after: Block[], moved: string[]): Change[] {
  const change = (kind: Change["kind"], part: Block, details: string[] = []): Change => ({
    kind,
    subject: `${noun}: ${labelOf(part)}`,
    details,
  });
  const present = after.flatMap((part) => {
    const earlier = before.find(({ id }) => id === part.id);
    if (!earlier) return [change("Added", part)];
    const details = differences({ ...earlier, blocks: undefined }, { ...part, blocks: undefined });
    return [
      ...(details.length > 0 ? [change("Changed", part, details)] : []),
      ...(moved.includes(part.id) ? [change("Moved", part)] : []),
    ];
  });
  const removed = before.filter((part) => !after.some(({ id }) => id === part.id));
  return [...present, ...removed.map((part) => change("Removed", part))];
}

/** How two definitions differ, section by section and block by block. */
export function changesBetween(before: Outline, after: Outline): Change[] {
  const movedBlocks = after.sections.flatMap(({ id, blocks }) =>
    movedIds(before.sections.find((earlier) => earlier.id === id)?.blocks ?? [], blocks),
  );
  const details = differences({ ...before, sections: [] }, { ...after, sections: [] });
  return [
    ...(details.length > 0 ? [{ kind: "Changed" as const, subject: "Page", details }] : []),
    ...changesAmong("Section", before.sections, after.sections, movedIds(before.sections, after.sections)),
    ...changesAmong("Block", blocksOf(before), blocksOf(after), movedBlocks),
  ];
}
