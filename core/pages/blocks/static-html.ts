import * as z from "zod";
import { blockType, headingOf } from "../block.ts";
import { withButtons } from "../parts/buttons.ts";

export const staticHtml = blockType({
  summary: "Your own HTML, without its scripts, frames and event handlers.",
  config: z.object({ html: z.string().meta({ description: "The HTML.", contentMediaType: "text/html" }) }),
  reads: "nothing",
  plan: (block, planning) =>
    withButtons(block, planning, () => ({
      ...headingOf(block),
      type: "html",
      html: block.config.html,
      keepStyles: true,
    })),
});
