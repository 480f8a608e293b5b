import * as z from "zod";
import { blockType, headingOf, sourceOf } from "../block.ts";
import { fieldNameSchema } from "../definition/data-source.ts";
import { isBadge } from "../display/value.ts";
import { withButtons } from "../parts/buttons.ts";
import { settingField } from "../parts/cards.ts";
import { chartData } from "../parts/chart-data.ts";
import { measureSettings, planMeasure } from "../parts/measure.ts";
import { wrong } from "../report.ts";
import { hasType } from "../sources/fields.ts";
import { readGroups } from "../sources/read.ts";

const GROUPABLE = ["string", "number", "boolean", "date", "datetime", "reference"] as const;

export const chart = blockType({
  summary: "A bar, line, area or pie chart of a figure for each group of records.",
  config: z.object({
    chartType: z.enum(["bar", "line", "area", "pie"]).default("bar").describe("How it is drawn."),
    groupBy: fieldNameSchema
      .optional()
      .describe("The categories' field: the first with set choices, else `createdAt`."),
    bucket: z.enum(["day", "week", "month", "year"]).optional().describe("For a date: `day` unless given."),
    ...measureSettings,
    seriesBy: fieldNameSchema.optional().describe("A second field, with a series for each of its values."),
    label: z.string().optional().describe("The name of the series."),
  }),
  reads: "figures",
  plan(block, planning) {
    const { config } = block;
    const source = sourceOf(block);
    const at = `${block.at}.config`;
    const usual = source.shown.find((field) => isBadge(field) && hasType(field, ...GROUPABLE));
    const category = settingField(block, "groupBy", GROUPABLE) ?? usual ?? source.fields.require("createdAt", at);
    const series = settingField(block, "seriesBy", GROUPABLE);
    if (series && config.chartType === "pie") throw wrong(`${at}.seriesBy`, "does not suit a pie. Use a bar chart.");
    const measure = planMeasure(config, source, planning, at);
    const isDate = hasType(category, "date", "datetime");
    const bucket = isDate || !category.property ? (config.bucket ?? (isDate ? "day" : undefined)) : undefined;
    const groupBy = [bucket ? { field: category.path, bucket } : category.path, ...(series ? [series.path] : [])];
    const shape = {
      category,
      series,
      bucket,
      isPie: config.chartType === "pie",
      measure: { ...measure, label: config.label ?? measure.label },
    };
    planning.footprint.shows(source, [category, series]);
    planning.footprint.listings.push({ source, sort: [{ field: category.path, direction: "asc" }] });

    return withButtons(block, planning, async (visit) => {
      const found = await readGroups(visit, source, { where: visit.filtered(source), measure: measure.of, groupBy });
      const { note, ...data } = chartData(shape, found, visit.request.locale);
      return {
        ...headingOf(block),
        description: [block.description, note].filter(Boolean).join(" ") || undefined,
        type: "chart",
        chart: config.chartType,
        categoryLabel: category.label,
        format: measure.format,
        ...data,
      };
    });
  },
});
