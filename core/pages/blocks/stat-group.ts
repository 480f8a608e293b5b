import * as z from "zod";
import { limits } from "../../limits/index.ts";
import type { Metric } from "../../view/nodes.ts";
import { blockType, headingOf, sourceOf } from "../block.ts";
import { dataSourceSchema } from "../definition/data-source.ts";
import { withButtons } from "../parts/buttons.ts";
import { metricSchema, planMetric } from "../parts/metric.ts";
import { planSource } from "../sources/source.ts";
import type { Visit } from "../visit.ts";

const itemSchema = metricSchema.extend({
  id: z.string().optional(),
  dataSource: dataSourceSchema.optional().describe("The block's own unless given."),
});

export const statGroup = blockType({
  summary: "A row of figures, each from a data source of its own.",
  config: z.object({
    items: z.array(itemSchema).min(1).max(limits.pages.statsPerGroup).describe("Each has a metric card's settings."),
  }),
  reads: "figures",
  async plan(block, planning) {
    const readers: ((visit: Visit) => Promise<Metric>)[] = [];
    for (const [index, item] of block.config.items.entries()) {
      const at = `${block.at}.config.items[${index}]`;
      const source = item.dataSource
        ? await planSource(planning, item.dataSource, `${at}.dataSource`)
        : sourceOf({ ...block, at });
      readers.push(planMetric(item, source, planning, at));
    }
    return withButtons(block, planning, async (visit) => ({
      ...headingOf(block),
      type: "metrics",
      metrics: await Promise.all(readers.map((read) => read(visit))),
    }));
  },
});
