import type { Input } from "../../../../core/view/inputs.ts";
import { boolean } from "./boolean.ts";
import { date } from "./date.ts";
import { editor } from "./editor.ts";
import { file } from "./file.ts";
import { number } from "./number.ts";
import type { InputType } from "./parts.ts";
import { rows } from "./rows.ts";
import { select } from "./select.ts";
import { text } from "./text.ts";

const INPUTS: { [Kind in Input["input"]]: InputType<Input & { input: Kind }> } = {
  text,
  number,
  slider: number,
  boolean,
  date,
  time: date,
  datetime: date,
  select,
  file,
  rows,
  "rich-text": editor,
  spreadsheet: editor,
};

export function inputTypeOf({ input }: Input): InputType {
  return INPUTS[input] as InputType;
}
