import * as z from "zod";
import type { Tone } from "../../../core/view/values.ts";
import { callback, type MaybePromise } from "../component.ts";
import type { MaybeLink, MenuItem } from "../parts/links.ts";
import type { Image } from "../parts/media.ts";
import type { Primitive } from "../parts/values.ts";

export type AnyRow = Record<string, unknown>;

export interface Cell extends MaybeLink {
  label?: Primitive | null;
  /** What the column is sorted by, where that is not the label. */
  value?: Primitive | null;
  image?: Image;
  highlightColor?: Tone;
}

type RenderCell<Row> = (row: Row) => Primitive | Cell | null | undefined;

/** Any text while the rows' type is not yet known, as it is not before `getData` has been checked. */
type KeyOf<Row> = [keyof Row] extends [never] ? string : keyof Row & string;

export type TableColumn<Row> =
  | KeyOf<Row>
  | { label: string; accessorKey: KeyOf<Row>; renderCell?: RenderCell<Row> }
  | { label: string; accessorKey?: KeyOf<Row>; renderCell: RenderCell<Row> };

export interface ListOptions {
  defaultPageSize?: number;
  isFilterable?: boolean;
}

export interface TableOptions<Row> extends ListOptions {
  columns?: readonly TableColumn<Row>[];
  rowMenuItems?: (row: Row) => readonly MenuItem[];
  isSortable?: boolean;
}

export interface DataRequest {
  queryTerm?: string;
  sortColumn?: string;
  sortDirection?: "asc" | "desc";
  offset: number;
  pageSize: number;
}

export type GetData<Row, Request = DataRequest> = (
  request: Request,
) => MaybePromise<{ data: readonly Row[]; totalRecords?: number }>;

export type Rows<Row, Request = DataRequest> = { data: readonly Row[] } | { getData: GetData<Row, Request> };

const columnSchema = z
  .object({
    label: z.string(),
    accessorKey: z.string().optional(),
    renderCell: callback<RenderCell<AnyRow>>().optional(),
  })
  .refine((column) => column.accessorKey !== undefined || column.renderCell, "needs an accessorKey or a renderCell");

export type Column = z.output<typeof columnSchema>;

export const listOptions = {
  defaultPageSize: z.union([z.int().min(1), z.literal(Infinity)]).optional(),
  isFilterable: z.boolean().default(true),
};

export const tableOptions = {
  ...listOptions,
  columns: z
    .array(z.preprocess((key) => (typeof key === "string" ? { label: key, accessorKey: key } : key), columnSchema))
    .optional(),
  rowMenuItems: callback<(row: AnyRow) => unknown>().optional(),
  isSortable: z.boolean().default(true),
};

export interface TableSettings extends z.output<z.ZodObject<typeof tableOptions>> {
  /** Text in cells is Markdown, and addresses in it are links. */
  isRich?: boolean;
}

export function hasRows(options: { data?: unknown; getData?: unknown }): boolean {
  return options.data !== undefined || options.getData !== undefined;
}

export const NEEDS_ROWS = "needs data or getData";
