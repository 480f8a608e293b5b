import * as z from "zod";
import { blockType, headingOf } from "../block.ts";
import { withButtons } from "../parts/buttons.ts";
import { webUrlSchema } from "../theme.ts";

const alignSchema = z.enum(["left", "center", "right"]).optional();

export const image = blockType({
  summary: "A picture, with a caption.",
  config: z.object({
    url: webUrlSchema.describe("Where the picture is."),
    alt: z.string().optional().describe("What it shows, for those who cannot see it."),
    caption: z.string().optional().describe("Shown beneath it."),
    alignment: alignSchema.describe("Where it sits."),
    align: alignSchema.describe("The same as `alignment`."),
    size: z.enum(["thumbnail", "small", "medium", "large"]).optional().describe("Its own size unless given."),
  }),
  reads: "nothing",
  plan(block, planning) {
    const { alignment, align = alignment, ...picture } = block.config;
    return withButtons(block, planning, () => ({ ...headingOf(block), type: "image", ...picture, align }));
  },
});
