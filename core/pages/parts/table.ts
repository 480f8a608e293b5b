import * as z from "zod";
import { limits } from "../../limits/index.ts";
import type { Column } from "../../view/nodes.ts";
import { planActions } from "../actions/index.ts";
import { type Block, headingOf, type PlannedBlock, type Planning } from "../block.ts";
import { encodeCommand } from "../command.ts";
import { shownFieldSchema } from "../definition/data-source.ts";
import { displayOf } from "../display/display.ts";
import { isBadge } from "../display/value.ts";
import { controlsOf } from "../filters.ts";
import { type Field, hasType } from "../sources/fields.ts";
import { readPage } from "../sources/paged.ts";
import type { Source } from "../sources/source.ts";
import { exportRows } from "./export.ts";
import { planShown } from "./shown.ts";
import { isSortable, planTableControls, tableControlSettings } from "./table-controls.ts";

export const tableSchema = z.object({
  columns: z.array(shownFieldSchema).optional().describe("In place of the data source's `fields`."),
  fields: z.array(shownFieldSchema).optional().describe("The same as `columns`."),
  pageSize: z.int().min(1).max(limits.pages.rowsPerPage).optional().describe("In place of the data source's `limit`."),
  ...tableControlSettings,
  exportable: z.boolean().optional().describe("Offers every matching row as CSV."),
  emptyText: z.string().optional().describe("Shown when there are no records."),
});

/** `isMain` gives it search, filters and export unless its settings say otherwise. */
export async function planTable(
  block: Block<z.output<typeof tableSchema>>,
  source: Source,
  planning: Planning,
  { isMain }: { isMain: boolean },
): Promise<PlannedBlock> {
  const { config } = block;
  const setting = config.columns ? "columns" : "fields";
  const shown = planShown(block, source, planning, { setting, fields: config[setting] });
  const controls = planTableControls(block, source, planning, shown, isMain);
  const actions = await planActions(block, planning, "list", shown.known);
  const paging = {
    param: planning.params.claim("page"),
    pageSize: config.pageSize ?? source.limit ?? limits.pages.defaultRows,
  };
  const isExportable = config.exportable ?? isMain;

  return {
    async resolve(visit) {
      const { request, isNarrowed, ...state } = await controls.stateOf(visit);
      const [rows, filters] = await Promise.all([
        readPage(visit, source, { ...paging, ...request, showing: shown.known }),
        Promise.all(controls.filters.map((filter) => controlsOf(visit, filter))),
      ]);
      const fields = shown.among(rows.records);
      const display = await displayOf(visit, fields, rows);
      return {
        ...headingOf(block),
        type: "table",
        columns: fields.map(columnOf),
        rows: rows.records.map((record) => ({
          key: record.id,
          cells: fields.map((field) => ({ value: display.value(record, field) })),
          ...actions.forRow(visit, record),
        })),
        sort: state.sortControl,
        search: state.searchControl,
        filters: filters.flat(),
        pager: rows.pager,
        download: isExportable ? encodeCommand({ block: block.id, name: "csv" }) : undefined,
        emptyText: isNarrowed ? "Nothing matches. Try another search, or clear the filters." : config.emptyText,
        actions: actions.buttons(visit),
      };
    },
    perform: actions.perform,
    download: isExportable
      ? async (visit) =>
          exportRows(visit, source, shown, { name: planning.page.slug, ...(await controls.stateOf(visit)).request })
      : undefined,
  };
}

function columnOf(field: Field): Column {
  const align = hasType(field, "number") && !isBadge(field) ? "end" : undefined;
  return { key: field.name, label: field.label, align, sortable: isSortable(field) };
}
