import * as z from "zod";
import { component, type Display } from "../component.ts";
import { hasSource, locate, mediaSchema, NEEDS_SOURCE } from "../parts/media.ts";

export const video = component({
  options: mediaSchema
    .extend({ loop: z.boolean().optional(), muted: z.boolean().optional() })
    .refine(hasSource, NEEDS_SOURCE),
  create: ({ loop, muted, ...media }, { label }): Display => ({
    draw: async (place) => ({
      type: "video",
      id: place.id,
      title: label,
      loop,
      muted,
      ...(await locate(media, place)),
    }),
  }),
});
