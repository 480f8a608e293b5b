import * as z from "zod";
import { limits } from "../../limits/index.ts";
import { planActions } from "../actions/index.ts";
import { blockType, headingOf, noRecord, sourceOf } from "../block.ts";
import { modeSchema } from "../definition/data-source.ts";
import { htmlStretches } from "../parts/escaping.ts";
import { borrowed, planTemplate } from "../parts/template.ts";
import { readPage } from "../sources/paged.ts";
import { readOne } from "../sources/read.ts";

export const dataHtml = blockType({
  summary: "An HTML template with `{{field}}` placeholders, filled in for each record or for one.",
  config: z.object({
    template: z.string().meta({ description: "The HTML for one record.", contentMediaType: "text/html" }),
    mode: modeSchema.optional().describe("In place of the data source's `mode`."),
  }),
  reads: "list",
  async plan(given, planning) {
    const block = given.source ? given : { ...given, source: borrowed(planning.primary), isSingle: true };
    const source = sourceOf(block);
    const stretches = htmlStretches(block.config.template);
    const { showing, fill } = planTemplate(stretches, source, planning, `${block.at}.config.template`);
    const actions = await planActions(block, planning, "record", showing);
    const node = { ...headingOf(block), type: "html", keepStyles: true } as const;
    const param = block.isSingle ? undefined : planning.params.claim("page");
    const pageSize = source.limit ?? limits.request.defaultPageSize;
    planning.footprint.listings.push({ source });

    return {
      async resolve(visit) {
        if (param) {
          const rows = await readPage(visit, source, { param, pageSize, showing });
          const html = rows.total > 0 ? await fill(visit, rows) : "<p>Nothing here yet.</p>";
          return { ...node, html, pager: rows.pager, actions: actions.buttons(visit) };
        }
        const found = await readOne(visit, source, { showing });
        if (!found) return noRecord(block);
        const html = await fill(visit, { records: [found.record], titles: found.titles });
        return { ...node, html, actions: actions.buttons(visit, found.record) };
      },
      perform: actions.perform,
    };
  },
});
