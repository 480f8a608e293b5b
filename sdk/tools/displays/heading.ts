import * as z from "zod";
import { component, type Display } from "../component.ts";
import { buttonsSchema, toActions } from "../parts/links.ts";

export const heading = component({
  options: z.object({
    level: z.literal([2, 3, 4]).default(2),
    description: z.string().optional(),
    menuItems: buttonsSchema.default([]),
  }),
  create: ({ level, description, menuItems }, { label }): Display => ({
    draw: (place) => ({
      type: "heading",
      id: place.id,
      title: label,
      description,
      level,
      actions: toActions(menuItems, place),
    }),
  }),
});
