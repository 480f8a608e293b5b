// Inputs that are answered on the message: a lone checkbox or select, a select too long for a modal, a table's rows.
import { limits } from "../../../../core/limits/index.ts";
import type { Option, SelectInput } from "../../../../core/view/inputs.ts";
import type { Item } from "../draw/block.ts";
import { button, chunks, selects } from "../draw/buttons.ts";
import { labelled, modalOf, textBox } from "../inputs/parts.ts";
import { choicesOf } from "../inputs/select.ts";
import type { Button, Control, Intent } from "../model.ts";
import { plain } from "../text/escape.ts";
import type { Field, Filling } from "./filling.ts";

export const QUERY_FIELD = "query";

const most = limits.discord;

function takesMany({ input }: Field): boolean {
  return input.input === "rows" ? input.maxSelections !== 1 : input.input === "select" && input.multiple === true;
}

function picker(field: Field, options: Option[], { ref: form }: Filling): Control[] {
  const isMany = takesMany(field);
  const offered = options.map(({ value, label }) => ({ value, label: plain(label, most.optionTextLength) }));
  const intent: Intent = { type: "pick", form, name: field.name, offered, isMany };
  // Discord sends nothing when a marked option is picked again, so a single choice is never marked.
  return selects(field.input.label, choicesOf(options, isMany ? field.values : []), { intent, isMany });
}

export function rowChooser(field: Field, filling: Filling): (items: Item[]) => Control[] {
  return (items) => {
    const options = items.map(({ key, label, description }) => ({ value: key, label, description }));
    return picker(field, options, filling);
  };
}

export function chooserControls(field: Field, filling: Filling): Control[] {
  const { input, name, values } = field;
  const done = { type: "fill" as const, form: filling.ref, names: [name] };
  if (input.input === "boolean") {
    return [button("Yes", { ...done, given: ["true"] }, { style: "primary" }), button("No", { ...done, given: [] })];
  }
  const options = input.input === "select" ? optionControls(field, input, filling) : [];
  const onward = values.length > 0 ? [button("Continue", done, { style: "primary" })] : [];
  const without = input.required ? [] : [button(values.length > 0 ? "Leave empty" : "Skip", { ...done, given: [] })];
  return [...options, ...onward, ...without];
}

function optionControls(field: Field, input: SelectInput, filling: Filling): Control[] {
  const { query = "", page = 0, found } = filling.draft?.search ?? {};
  const matches = ({ label }: Option): boolean => label.toLowerCase().includes(query.toLowerCase());
  const pages = chunks(found ?? input.options.filter(matches), most.options);
  const seek = (page: number): Intent => ({ type: "seek", form: filling.ref, name: field.name, page });

  const buttons: Button[] = [];
  if (pages.length > 1) {
    const position = `${(page % pages.length) + 1}/${pages.length}`;
    buttons.push(button(`More choices (${position})`, seek((page + 1) % pages.length)));
  }
  if (input.lookup !== undefined || input.options.length > most.options) {
    const box = labelled("Search", input.label, textBox(QUERY_FIELD, { value: query }));
    buttons.push(button("Search", seek(0), { modal: modalOf(input.label, [box]) }));
  }
  return [...picker(field, pages[page % pages.length] ?? [], filling), ...buttons];
}
