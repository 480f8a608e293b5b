import * as z from "zod";
import { component, type Display } from "../component.ts";

export const html = component({
  options: z.object({ html: z.string() }),
  create: (options, { label }): Display => ({
    draw: ({ id }) => ({ type: "html", id, title: label, html: options.html, keepStyles: false }),
  }),
});
