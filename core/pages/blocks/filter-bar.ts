import * as z from "zod";
import { blockType, headingOf } from "../block.ts";
import { fieldNameSchema } from "../definition/data-source.ts";
import { isBadge } from "../display/value.ts";
import { controlsOf, FILTERABLE, type FilterEntry, filterEntrySchema, planFilter } from "../filters.ts";
import { withButtons } from "../parts/buttons.ts";
import { wrong } from "../report.ts";

export const filterBar = blockType({
  summary: "Date ranges and dropdowns that narrow every list and figure on the page.",
  config: z.object({
    dateField: fieldNameSchema.optional().describe("Adds a date range on this field."),
    filters: z
      .array(filterEntrySchema)
      .optional()
      .describe("The fields to filter by. With no settings: `createdAt` and the fields with set choices."),
  }),
  reads: "figures",
  plan(block, planning) {
    const { dateField, filters: given } = block.config;
    const others = planning.footprint.sources.filter((source) => source !== planning.primary);
    const sources = block.source ? [block.source] : others;
    const [first] = sources;
    if (!first)
      throw wrong(`${block.at}.dataSource`, "is required, since no other block on the page reads a collection.");

    const usual = ["createdAt", ...first.shown.filter(isBadge).map(({ name }) => name)].map((name) => ({ name }));
    const entries: FilterEntry[] = [...(given ?? (dateField ? [] : usual))];
    const planned = (dateField ? [{ name: dateField, type: "date-range" as const }, ...entries] : entries).map(
      (entry) => {
        const index = entries.indexOf(entry);
        const at = `${block.at}.config.${index < 0 ? "dateField" : `filters[${index}]`}`;
        const source = sources.find(({ fields }) => fields.find(entry.name)?.property) ?? first;
        return planFilter(source, source.fields.readable(entry.name, at, FILTERABLE), entry, planning.params);
      },
    );
    planning.filters.push(...planned);

    return withButtons(block, planning, async (visit) => ({
      ...headingOf(block),
      type: "filters",
      filters: (await Promise.all(planned.map((filter) => controlsOf(visit, filter)))).flat(),
    }));
  },
});
