import type { JSX } from "hono/jsx/jsx-runtime";
import type { Input } from "../../../../core/view/inputs.ts";
import type { Screen } from "../screen.ts";
import { BooleanField } from "./boolean.tsx";
import { DateField } from "./date.tsx";
import { FileField } from "./file.tsx";
import { NumberField } from "./number.tsx";
import { RichTextField } from "./rich-text.tsx";
import { RowsField } from "./rows.tsx";
import { SelectField } from "./select.tsx";
import { SliderField } from "./slider.tsx";
import { SpreadsheetField } from "./spreadsheet.tsx";
import { TextField } from "./text.tsx";

export interface InputProps<Kind extends Input["input"] = Input["input"]> {
  input: Input & { input: Kind };
  /** The id of its control. */
  id: string;
  screen: Screen;
}

type Renderer<Kind extends Input["input"]> = (props: InputProps<Kind>) => JSX.Element;

const INPUTS: { [Kind in Input["input"]]: Renderer<Kind> } = {
  text: TextField,
  number: NumberField,
  slider: SliderField,
  boolean: BooleanField,
  date: DateField,
  time: DateField,
  datetime: DateField,
  select: SelectField,
  file: FileField,
  "rich-text": RichTextField,
  rows: RowsField,
  spreadsheet: SpreadsheetField,
};

export function drawInput(props: InputProps): JSX.Element {
  return (INPUTS[props.input.input] as Renderer<Input["input"]>)(props);
}
