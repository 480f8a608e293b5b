import type { View } from "../../../../core/view/view.ts";
import { partsOf } from "../../../../core/view/walk.ts";
import type { Control, Intent, Place } from "../model.ts";
import type { Block, Canvas } from "./block.ts";
import { actionButtons, button, intentOf } from "./buttons.ts";

/** The part of a view that a place means. */
export interface Scene {
  title: string;
  description?: string;
  blocks: Block[];
  /** The list that the paging, sorting and search controls belong to. */
  lead?: Block;
  controls: Control[];
  /** In place of going back along the trail. */
  close?: Intent;
}

function blocksOf(view: View, canvas: Canvas): Block[] {
  return view.sections.flatMap(({ id, title, nodes }) => {
    const [first, ...rest] = nodes.flatMap(canvas.draw);
    if (first && !first.title) return [{ ...first, title }, ...rest];
    const heading = title ? [{ id: `section:${id}`, title, entries: [], controls: [] }] : [];
    return first ? [...heading, first, ...rest] : heading;
  });
}

function hasMorePages({ listing }: Block): boolean {
  return listing?.pager !== undefined && (listing.pager.hasNext || listing.pager.page > 1);
}

function dialogScene(view: View, canvas: Canvas): Scene | undefined {
  const dialog = partsOf(view).find((part) => part.type === "dialog");
  if (!dialog) return undefined;
  const close = intentOf({ type: "link", label: "Back", to: dialog.close });
  return {
    title: dialog.title ?? view.title,
    blocks: canvas.draw({ ...dialog, title: undefined }),
    controls: [],
    close,
  };
}

function zoomedScene(view: View, blocks: Block[], zoom: NonNullable<Place["zoom"]>): Scene | undefined {
  const block = blocks.find(({ id }) => id === zoom.block);
  if (block && zoom.item === undefined) return { title: view.title, blocks: [block], lead: block, controls: [] };
  const item = block?.entries.find((entry) => entry.item?.key === zoom.item)?.item;
  return item && { title: item.label, blocks: [{ id: zoom.block, ...item.detail() }], controls: [] };
}

function wholeScene(view: View, all: Block[], canvas: Canvas): Scene {
  const lists = all.filter(({ listing }) => listing);
  const lead = lists.find(({ choose }) => choose) ?? (lists.length === 1 ? lists[0] : undefined);
  const browsable = lists.filter(
    (list) => list !== lead && (hasMorePages(list) || list.listing?.search || list.filters?.length),
  );
  const browse = browsable.map(({ id, title }, index) =>
    button(`Browse ${title ?? `list ${index + 1}`}`, { type: "zoom", block: id }),
  );
  // What surrounds a list has been read by the time that its second page is asked for. A run may have added to it.
  const isPastFirstPage = (lead?.listing?.pager?.page ?? 1) > 1;
  const isStillNeeded = (block: Block): boolean => block === lead || block.isAsking === true || "filters" in block;
  const blocks = isPastFirstPage && !canvas.isRun ? all.filter(isStillNeeded) : all;
  const controls = [...browse, ...actionButtons(view.actions, canvas)];
  return { title: view.title, description: view.description, blocks, lead, controls };
}

/** An open dialog hides all else. A row that has gone since it was picked gives way to the whole view. */
export function sceneOf(view: View, { zoom }: Place, canvas: Canvas): Scene {
  const dialog = dialogScene(view, canvas);
  if (dialog) return dialog;
  const blocks = blocksOf(view, canvas);
  return (zoom && zoomedScene(view, blocks, zoom)) ?? wholeScene(view, blocks, canvas);
}
