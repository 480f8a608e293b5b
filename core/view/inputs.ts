import type { TableNode } from "./nodes.ts";
import type { NumberFormat } from "./values.ts";

export interface Option {
  value: string;
  label: string;
  description?: string;
  imageUrl?: string;
}

/**
 * Every input holds what a person typed or picked as text, so that a refused answer comes back unchanged.
 * The view's source parses it. An empty list is no answer.
 */
interface InputBase {
  type: "input";
  /** Its key in a submission. Unique within the form. */
  name: string;
  label: string;
  help?: string;
  placeholder?: string;
  required: boolean;
  disabled?: boolean;
  value: string[];
  error?: string;
  /** Inputs with the same fold are tucked away under that title, after the others. */
  fold?: string;
}

export interface TextInput extends InputBase {
  input: "text";
  format?: "email" | "url" | "secret" | "color" | "code" | "json";
  /** More than one makes it a text area. */
  lines?: number;
  minLength?: number;
  maxLength?: number;
}

export interface NumberInput extends InputBase {
  input: "number" | "slider";
  min?: number;
  max?: number;
  step?: number;
  prefix?: string;
  format?: NumberFormat;
}

/** `["true"]` when ticked. */
export interface BooleanInput extends InputBase {
  input: "boolean";
}

/** `YYYY-MM-DD`, `HH:mm` or `YYYY-MM-DDTHH:mm`: calendar fields in the reader's zone, never an instant. */
export interface DateInput extends InputBase {
  input: "date" | "time" | "datetime";
  min?: string;
  max?: string;
}

export interface SelectInput extends InputBase {
  input: "select";
  /** With `lookup`, the chosen ones and a first few. */
  options: Option[];
  multiple?: boolean;
  minSelections?: number;
  maxSelections?: number;
  searchable?: boolean;
  /** Pass this to `ViewSource.lookup` to search all that can be chosen. */
  lookup?: string;
  /** With `lookup`: `options` holds all that it could find. */
  isComplete?: boolean;
}

/** `value` holds the ids of files that are already stored, and `stored` names them. */
export interface FileInput extends InputBase {
  input: "file";
  stored: Option[];
  multiple?: boolean;
  /** Extensions with their dot, or media types. */
  accept?: string[];
  maxBytes: number;
}

/** HTML, which is sanitised on its way in and again on its way out. */
export interface RichTextInput extends InputBase {
  input: "rich-text";
}

/** `value` holds the keys of the chosen rows, on any page of the table. */
export interface RowsInput extends InputBase {
  input: "rows";
  table: TableNode;
  minSelections?: number;
  maxSelections?: number;
}

/** `value` holds one text: a line for each row, with tabs between the cells. */
export interface SpreadsheetInput extends InputBase {
  input: "spreadsheet";
  columns: { name: string; type: "string" | "number" | "boolean"; required: boolean }[];
}

export type Input =
  | TextInput
  | NumberInput
  | BooleanInput
  | DateInput
  | SelectInput
  | FileInput
  | RichTextInput
  | RowsInput
  | SpreadsheetInput;
