import { callback, component, type Field, inputOptions, listOf } from "../component.ts";
import { pick, selectionOptions, withinCount } from "../parts/options.ts";
import { listValue } from "../parts/values.ts";
import { DataTable } from "../tables/data-table.ts";
import { type AnyRow, tableOptions } from "../tables/options.ts";

/** How many chosen rows are named on later screens. */
const ROWS_NAMED = 20;

export const selectTable = component({
  options: inputOptions.extend({
    ...tableOptions,
    ...selectionOptions,
    data: listOf<AnyRow>(),
    initiallySelected: callback<(row: AnyRow) => boolean>().optional(),
  }),
  create({ data, initiallySelected, minSelections, maxSelections, ...options }): Field<AnyRow[]> {
    const table = new DataTable(data, options);
    const bounds = { minSelections, maxSelections };
    return {
      initial: data.flatMap((row, key) => (initiallySelected?.(row) ? [String(key)] : [])),
      readsEmpty: minSelections === 0,
      draw: async (base, place) => ({ ...base, ...bounds, input: "rows", table: await table.draw(place) }),
      read: (given) => withinCount(pick(given, data), bounds),
      show(rows) {
        const names = rows.slice(0, ROWS_NAMED).map((row) => table.nameOf(row));
        return listValue(rows.length > ROWS_NAMED ? [...names, `and ${rows.length - ROWS_NAMED} more`] : names);
      },
    };
  },
});
