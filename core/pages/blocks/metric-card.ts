import { blockType, headingOf, sourceOf } from "../block.ts";
import { withButtons } from "../parts/buttons.ts";
import { metricSchema, planMetric } from "../parts/metric.ts";

export const metricCard = blockType({
  summary: "One figure, with its trend and a colour for how it stands.",
  config: metricSchema,
  reads: "figures",
  plan(block, planning) {
    const label = block.config.label ?? block.title;
    const readMetric = planMetric({ ...block.config, label }, sourceOf(block), planning, `${block.at}.config`);
    const heading = { ...headingOf(block), title: block.title === label ? undefined : block.title };
    return withButtons(block, planning, async (visit) => ({
      ...heading,
      type: "metrics",
      metrics: [await readMetric(visit)],
    }));
  },
});
