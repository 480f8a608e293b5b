import * as z from "zod";
import { component, type Display } from "../component.ts";

export const code = component({
  options: z.object({ code: z.string(), language: z.string().optional() }),
  create: (options, { label }): Display => ({ draw: ({ id }) => ({ type: "code", id, title: label, ...options }) }),
});
