import { limits } from "../../../../core/limits/index.ts";
import type { FormNode } from "../../../../core/view/nodes.ts";
import { aside, type Block, blockOf, type Canvas, type Entry } from "../draw/block.ts";
import { rowChooser } from "../forms/chooser.ts";
import { formControls } from "../forms/controls.ts";
import { type Field, Filling } from "../forms/filling.ts";
import { BLANK, inline } from "../text/escape.ts";

const { cellLength, descriptionLength } = limits.views;

/** What the form shows, then its answers so far, and the controls of its next step. */
export function form(node: FormNode, canvas: Canvas): Block[] {
  const filling = new Filling(node, canvas.draft);
  const shown = node.children.flatMap((child) => (child.type === "input" ? [] : canvas.draw(child)));
  const entries = filling.fields.map((field) => fieldEntry(field, filling));
  // Once there is a draft, the refusal has been told above.
  if (node.error && !filling.draft) entries.unshift({ text: `⚠️ **${inline(node.error, descriptionLength)}**` });
  if (filling.draft?.search?.query)
    entries.push({ text: `🔎 ${inline(`“${filling.draft.search.query}”`, cellLength)}` });
  if (filling.step && filling.steps.length > 1) entries.push(aside(filling.position));
  const own = blockOf(node, canvas, entries, { controls: formControls(filling, canvas), isAsking: true });

  const [asked] = filling.step?.fields ?? [];
  if (asked?.input.input !== "rows") return [...shown, own];
  const choose = rowChooser(asked, filling);
  return [...shown, own, ...canvas.draw(asked.input.table).map((table) => ({ ...table, choose }))];
}

function fieldEntry(field: Field, filling: Filling): Entry {
  const { input, way, error } = field;
  const isAsked = filling.steps.length === 1 && way === "message";
  const answer = filling.answerText(field) || (isAsked ? "" : BLANK);
  const lines = [`**${inline(input.label, descriptionLength)}**${answer ? `: ${inline(answer, cellLength)}` : ""}`];
  if (error) lines.push(`⚠️ ${inline(error, descriptionLength)}`);
  if (way === "browser") lines.push("-# Discord has no input for this. Answer it in the browser.");
  else if (input.help) lines.push(`-# ${inline(input.help, descriptionLength)}`);
  return { text: lines.join("\n") };
}
