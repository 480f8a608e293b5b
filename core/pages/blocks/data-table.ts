import { blockType, sourceOf } from "../block.ts";
import { planTable, tableSchema } from "../parts/table.ts";

export const dataTable = blockType({
  summary: "A table of records, with sorting, search, filters, paging, row actions and export.",
  config: tableSchema,
  reads: "list",
  plan: (block, planning) => planTable(block, sourceOf(block), planning, { isMain: true }),
});
