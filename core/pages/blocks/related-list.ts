import { blockType, sourceOf } from "../block.ts";
import { fieldNameSchema } from "../definition/data-source.ts";
import { settingField } from "../parts/cards.ts";
import { planTable, tableSchema } from "../parts/table.ts";
import { boundBy } from "../sources/source.ts";

export const relatedList = blockType({
  summary: "A table of the records that belong to the page's record.",
  config: tableSchema.extend({
    foreignKey: fieldNameSchema
      .optional()
      .describe("The field that holds the page's record's id. Not needed with variables, or with a reference to it."),
  }),
  reads: "list",
  plan(block, planning) {
    const source = sourceOf(block);
    const parent = source.variables.length === 0 ? planning.primary?.collection : undefined;
    const reference = parent && source.fields.declared().find((field) => field.target?.collection.id === parent.id);
    const link = settingField(block, "foreignKey") ?? reference;
    if (!link) return planTable(block, source, planning, { isMain: false });

    // Every row would repeat the page's own record.
    const shown = source.listed ? source.shown : source.shown.filter(({ path }) => path !== link.path);
    const related = boundBy({ ...source, shown }, link, { source: "record", field: "id" });
    return planTable({ ...block, source: related }, related, planning, { isMain: false });
  },
});
