import * as z from "zod";
import { validate } from "../../../core/validate.ts";
import type { Card } from "../../../core/view/nodes.ts";
import { callback, component, type Display, listOf, type Place } from "../component.ts";
import { buttonsSchema, linkSchema, type MaybeLink, type MenuItem, targetOf, toActions } from "../parts/links.ts";
import { textOf } from "../parts/values.ts";
import { fetcherOf } from "../tables/fetcher.ts";
import { type GetData, hasRows, listOptions, NEEDS_ROWS } from "../tables/options.ts";
import { listStateOf, queryOf, sliceOf } from "../tables/state.ts";

const itemSchema = linkSchema.extend({
  label: z.string().nullish(),
  title: z.string().nullish(),
  description: z.string().nullish(),
  image: z
    .object({
      url: z.string().nullish(),
      alt: z.string().default(""),
      fit: z.enum(["cover", "contain"]).default("cover"),
      aspectRatio: z
        .number()
        .positive()
        .default(16 / 9),
    })
    .nullish(),
  menu: buttonsSchema.default([]),
});

export interface GridItem extends MaybeLink {
  label?: string | null;
  /** The older name of `label`. */
  title?: string | null;
  description?: string | null;
  image?: { url?: string | null; alt?: string; fit?: "cover" | "contain"; aspectRatio?: number } | null;
  menu?: readonly MenuItem[];
}

function toCard(rendered: unknown, key: number, place: Place): Card {
  const { label, title: oldLabel, description, image, menu, ...link } = validate(itemSchema, rendered, "renderItem");
  const title = label ?? oldLabel ?? "";
  const to = targetOf(link, place);
  return {
    key: String(key),
    title,
    subtitle: description ?? undefined,
    image: image?.url ? { ...image, url: image.url } : undefined,
    open: to && { type: "link", label: title || "Open", to },
    actions: toActions(menu, place),
  };
}

function matching(rows: unknown[], query: string): unknown[] {
  if (query === "") return rows;
  const valuesOf = (row: unknown): unknown[] => (typeof row === "object" && row !== null ? Object.values(row) : [row]);
  return rows.filter((row) => valuesOf(row).some((value) => textOf(value).toLowerCase().includes(query.toLowerCase())));
}

export const grid = component({
  options: z
    .object({
      ...listOptions,
      data: listOf<unknown>().optional(),
      getData: callback<GetData<unknown>>().optional(),
      renderItem: callback<(row: unknown) => unknown>(),
      idealColumnWidth: z.number().positive().default(400),
      helpText: z.string().optional(),
    })
    .refine(hasRows, NEEDS_ROWS),
  create({ data = [], getData, renderItem, idealColumnWidth, helpText, ...settings }, { label }): Display {
    const fetchPage = getData && fetcherOf(getData);
    return {
      isLive: true,
      async draw(place) {
        const state = listStateOf(place, settings);
        const { items, pager } = fetchPage ? await fetchPage(state) : sliceOf(matching(data, queryOf(state)), state);
        return {
          type: "cards",
          id: place.id,
          title: label,
          description: helpText,
          cards: items.map((row, key) => toCard(renderItem(row), key, place)),
          idealWidth: idealColumnWidth,
          search: state.search,
          pager,
        };
      },
    };
  },
});
