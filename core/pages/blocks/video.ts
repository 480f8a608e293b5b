import * as z from "zod";
import { blockType, headingOf } from "../block.ts";
import { withButtons } from "../parts/buttons.ts";
import { webUrlSchema } from "../theme.ts";

export const video = blockType({
  summary: "A video from YouTube or Vimeo, or a video file.",
  config: z.object({
    url: webUrlSchema.describe("The video's page on YouTube or Vimeo, or the file."),
    caption: z.string().optional().describe("Shown beneath it."),
    loop: z.boolean().optional().describe("Plays again when it ends."),
    muted: z.boolean().optional().describe("Starts without sound."),
  }),
  reads: "nothing",
  plan: (block, planning) =>
    withButtons(block, planning, () => ({ ...headingOf(block), type: "video", ...block.config })),
});
