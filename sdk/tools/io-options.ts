import type { MaybePromise } from "./component.ts";
import type { GridItem } from "./displays/grid.ts";
import type { MetadataItem } from "./displays/metadata.ts";
import type { Presign } from "./inputs/file.ts";
import type { SheetColumns, SheetRow } from "./inputs/spreadsheet.ts";
import type { Button, ButtonTheme, Link } from "./parts/links.ts";
import type { Media } from "./parts/media.ts";
import type { Described, SelectOption } from "./parts/options.ts";
import type { Primitive } from "./parts/values.ts";
import type { DataRequest, ListOptions, Rows, TableOptions } from "./tables/options.ts";

// The options of the `io` methods. They are written out, and not inferred from the components' schemas, so that an app
// depends on neither zod nor the view model. test/tools/app/test/options.ts holds the two to each other.

export interface Helped {
  helpText?: string;
}

export interface InputOptions<Default> extends Helped {
  disabled?: boolean;
  defaultValue?: Default | null;
}

export interface TypedOptions<Default = string> extends InputOptions<Default> {
  placeholder?: string;
}

export interface RangeOptions<Bound> extends InputOptions<Bound> {
  min?: Bound;
  max?: Bound;
}

export interface TextOptions extends TypedOptions {
  multiline?: boolean;
  lines?: number;
  minLength?: number;
  maxLength?: number;
  /** Hides what is typed, and keeps it out of the run's page and the history. */
  secret?: boolean;
}

export interface UrlOptions extends TypedOptions {
  /** `http` and `https` unless given. */
  allowedProtocols?: readonly string[];
}

export interface NumberOptions extends TypedOptions<number>, RangeOptions<number> {
  prepend?: string;
  /** 2 with a currency, and otherwise 0, unless given. */
  decimals?: number;
  currency?: "USD" | "CAD" | "EUR" | "GBP" | "AUD" | "CNY" | "JPY";
}

export interface SliderOptions extends InputOptions<number> {
  min: number;
  max: number;
  step?: number;
}

export interface FileOptions extends Helped {
  disabled?: boolean;
  allowedExtensions?: readonly string[];
  generatePresignedUrls?: Presign;
}

interface SelectionBounds {
  minSelections?: number;
  maxSelections?: number;
}

export interface SingleOptions<Option> extends InputOptions<SelectOption> {
  options: readonly Option[];
  searchable?: boolean;
}

export interface MultipleOptions<Option> extends InputOptions<readonly SelectOption[]>, SelectionBounds {
  options: readonly Option[];
}

export interface SelectTableOptions<Row> extends Helped, SelectionBounds, TableOptions<NoInfer<Row>> {
  data: readonly Row[];
  disabled?: boolean;
  initiallySelected?: (row: Row) => boolean;
}

export interface SearchOptions<Result> extends TypedOptions<Result> {
  onSearch: (query: string) => MaybePromise<readonly Result[]>;
  renderResult: (result: Result) => Primitive | Described;
  initialResults?: readonly Result[];
}

export interface SpreadsheetOptions<Columns extends SheetColumns>
  extends InputOptions<readonly Partial<SheetRow<NoInfer<Columns>>>[]> {
  columns: Columns;
}

export interface GroupOptions {
  continueButton?: { label?: string; theme?: ButtonTheme };
}

export interface HeadingOptions {
  level?: 2 | 3 | 4;
  description?: string;
  menuItems?: readonly Button[];
}

export type LinkOptions = (Link | { href: string }) & { theme?: ButtonTheme | "default"; download?: string };

export interface MetadataOptions {
  data: readonly MetadataItem[];
  layout?: "grid" | "list" | "card";
}

export interface VideoOptions extends Media {
  loop?: boolean;
  muted?: boolean;
}

export type DisplayTableOptions<Row> = Helped &
  TableOptions<NoInfer<Row>> &
  Rows<Row> & { orientation?: "horizontal" | "vertical" };

export type GridOptions<Row> = Helped &
  ListOptions &
  Rows<Row, Omit<DataRequest, "sortColumn" | "sortDirection">> & {
    renderItem: (row: Row) => GridItem;
    idealColumnWidth?: number;
  };
