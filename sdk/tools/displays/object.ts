import * as z from "zod";
import { component, type Display } from "../component.ts";
import { toJson } from "../parts/values.ts";

export const object = component({
  options: z.object({ data: z.unknown() }),
  create: ({ data }, { label }): Display => ({
    draw: ({ id }) => ({ type: "tree", id, title: label, data: toJson(data) }),
  }),
});
