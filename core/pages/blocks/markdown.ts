import * as z from "zod";
import { blockType, headingOf } from "../block.ts";
import { withButtons } from "../parts/buttons.ts";

export const markdown = blockType({
  summary: "Prose, written in Markdown.",
  config: z.object({ content: z.string().meta({ description: "The Markdown.", contentMediaType: "text/markdown" }) }),
  reads: "nothing",
  plan: (block, planning) =>
    withButtons(block, planning, () => ({ ...headingOf(block), type: "markdown", text: block.config.content })),
});
