import type { Choice, Control, Intent } from "../model.ts";
import { deed, intentOf, selects } from "./buttons.ts";
import type { Sheet } from "./sheets.ts";

/** A picker that opens any row or card on the sheet, and one for those that can do more than open. */
export function pickersOf(sheet: Sheet): Control[] {
  const opening: Choice[] = [];
  const acting: Choice[] = [];
  let moreLabel = "";
  for (const [block, items] of sheet.blocks) {
    for (const item of block.choose ? [] : items) {
      const zoom: Intent = { type: "zoom", block: block.id, item: item.key };
      const open = item.open && !item.open.disabled ? intentOf(item.open) : undefined;
      opening.push(deed(open ?? zoom, item.label, item.description));
      if (!open || !item.moreLabel) continue;
      acting.push(deed(zoom, item.label, item.description));
      moreLabel ||= item.moreLabel;
    }
  }
  return [...selects("Open…", opening), ...selects(moreLabel, acting)];
}
