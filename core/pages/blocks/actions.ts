import * as z from "zod";
import { planActions } from "../actions/index.ts";
import { blockType, headingOf } from "../block.ts";
import { readOne } from "../sources/read.ts";

export const actionBar = blockType({
  summary: "A bar of buttons. On a page about one record, they act on it.",
  config: z.object({}),
  reads: "record",
  async plan(block, planning) {
    const { source, isSingle } = block;
    const actions = await planActions(block, planning, "record", source?.shown);
    return {
      async resolve(visit) {
        const found = source && isSingle ? await readOne(visit, source) : undefined;
        return { ...headingOf(block), type: "heading", actions: actions.buttons(visit, found?.record) };
      },
      perform: actions.perform,
    };
  },
});
