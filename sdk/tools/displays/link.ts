import * as z from "zod";
import { component, type Display } from "../component.ts";
import { isLink, linkSchema, themeSchema, toActions } from "../parts/links.ts";

export const link = component({
  options: linkSchema
    .extend({ href: z.string().optional(), theme: themeSchema, download: z.string().optional() })
    .transform(({ href, ...options }) => ({ ...options, url: options.url ?? href }))
    .refine(isLink, "needs a route or a url"),
  create: ({ download, ...button }, { label }): Display => ({
    draw(place) {
      const actions = toActions([{ ...button, label }], place).map((action) =>
        action.to.type === "url" ? { ...action, to: { ...action.to, download } } : action,
      );
      return { type: "heading", id: place.id, actions };
    },
  }),
});
