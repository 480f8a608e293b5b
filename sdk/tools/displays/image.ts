import { component, type Display } from "../component.ts";
import { hasSource, imageSchema, locate, NEEDS_SOURCE } from "../parts/media.ts";

export const image = component({
  options: imageSchema.refine(hasSource, NEEDS_SOURCE),
  create: ({ alt, ...media }, { label }): Display => ({
    draw: async (place) => ({
      type: "image",
      id: place.id,
      title: label,
      alt: alt ?? label,
      ...(await locate(media, place)),
    }),
  }),
});
