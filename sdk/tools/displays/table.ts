import * as z from "zod";
import { callback, component, type Display, listOf } from "../component.ts";
import { DataTable } from "../tables/data-table.ts";
import { FetchedTable } from "../tables/fetched-table.ts";
import { type AnyRow, type GetData, hasRows, NEEDS_ROWS, tableOptions } from "../tables/options.ts";

const VERTICAL_PAGE_SIZE = 5;

export const table = component({
  options: z
    .object({
      ...tableOptions,
      data: listOf<AnyRow>().optional(),
      getData: callback<GetData<AnyRow>>().optional(),
      helpText: z.string().optional(),
      orientation: z.enum(["horizontal", "vertical"]).optional(),
    })
    .refine(hasRows, NEEDS_ROWS),
  create({ data = [], getData, helpText, orientation, ...options }, { label }): Display {
    const isVertical = orientation === "vertical";
    const defaultPageSize = options.defaultPageSize ?? (isVertical ? VERTICAL_PAGE_SIZE : undefined);
    const settings = { ...options, defaultPageSize, isRich: true };
    const rows = getData ? new FetchedTable(getData, settings) : new DataTable(data, settings);
    return {
      isLive: true,
      draw: async (place) => ({
        ...(await rows.draw(place)),
        title: label,
        description: helpText,
        orientation: isVertical ? "vertical" : undefined,
        download: getData ? undefined : place.id,
      }),
      download: rows instanceof DataTable ? (place) => rows.download(place, label) : undefined,
    };
  },
});
