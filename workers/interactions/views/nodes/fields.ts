import { limits } from "../../../../core/limits/index.ts";
import { formatValue } from "../../../../core/view/format.ts";
import type { FieldsNode } from "../../../../core/view/nodes.ts";
import type { LabelledValue } from "../../../../core/view/values.ts";
import { type Block, blockOf, type Canvas, type Entry } from "../draw/block.ts";
import { button } from "../draw/buttons.ts";
import type { Button } from "../model.ts";
import { inline } from "../text/escape.ts";
import { wholeValue } from "../text/value.ts";

export function fields(node: FieldsNode, canvas: Canvas): Block {
  return blockOf(node, canvas, fieldEntries(node.fields, canvas), { controls: linkButtons(node.fields) });
}

/** Short values sit side by side. A long one goes on in further fields, so all of it can be read. */
export function fieldEntries(values: readonly LabelledValue[], canvas: Canvas): Entry[] {
  return values.flatMap(({ label, value }) => {
    const name = inline(label, limits.views.cellLength);
    const isShort = formatValue(value, canvas).length <= limits.views.cellLength / 2;
    return wholeValue(value, canvas, limits.discord.embedValueLength).map((piece, index) => ({
      field: { name: index === 0 ? name : `${name} (continued)`, value: piece, inline: isShort },
    }));
  });
}

/** Text cannot be clicked through to another view, so a value that leads to one gets a button. */
export function linkButtons(values: readonly LabelledValue[]): Button[] {
  return values.flatMap(({ label, value }) =>
    value.type === "link" && value.to.type !== "url" ? [button(label, { type: "go", to: value.to })] : [],
  );
}
