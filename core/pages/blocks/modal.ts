import * as z from "zod";
import { type AccessPolicy, allows } from "../../access.ts";
import type { ViewNode } from "../../view/nodes.ts";
import { type BlockActions, planActions } from "../actions/index.ts";
import { CLOSE_MODAL } from "../actions/modal.ts";
import { type Block, blockType, type Opener, type Planning } from "../block.ts";
import { noSuchCommand } from "../command.ts";
import { MODAL_PARAM, MODAL_ROW_PARAM } from "../params.ts";
import { htmlStretches, markdownStretches } from "../parts/escaping.ts";
import { borrowed, planTemplate, type Template, withoutPlaceholders } from "../parts/template.ts";
import { type Found, outOfReach, readOne } from "../sources/read.ts";
import { boundBy, narrowedTo, type Source } from "../sources/source.ts";
import type { Visit } from "../visit.ts";

const config = z.object({
  title: z.string().optional().describe("The block's title unless given."),
  size: z.enum(["small", "medium", "large", "fullscreen"]).default("medium").describe("Its width."),
  content: z
    .string()
    .optional()
    .meta({ description: "Markdown. It may hold `{{field}}`.", contentMediaType: "text/markdown" }),
  html: z.string().optional().meta({ description: "HTML, in place of `content`.", contentMediaType: "text/html" }),
  template: z.string().optional().meta({ description: "The same as `html`.", contentMediaType: "text/html" }),
  contentType: z
    .enum(["markdown", "html", "static-html", "data-html"])
    .optional()
    .describe("What `content` is written in."),
});

type Modal = Block<z.output<typeof config>>;

/** The modal as one action opens it: for a record of that action's block, or for none. */
interface Opening {
  policy: AccessPolicy;
  source?: Source;
  template?: Template;
  actions: BlockActions;
}

export const modal = blockType({
  summary: "A dialog that an `open-modal` action shows. Its actions are its footer.",
  config,
  reads: "record",
  async plan(block, planning) {
    const openers = planning.openers.filter((opener) => opener.modal === block.id);
    const byLink: Opener = { modal: block.id, isSingle: false, policy: { accessMode: "public" } };
    const openings: Opening[] = [];
    for (const opener of openers.length > 0 ? openers : [byLink])
      openings.push(await planOpening(block, planning, opener));
    // One that finds a record is tried before one that needs none.
    openings.sort((left, right) => Number(!left.source) - Number(!right.source));

    async function open(visit: Visit): Promise<(Opening & { found?: Found }) | undefined> {
      for (const opening of openings.filter(({ policy }) => allows(policy, visit.scope.viewer))) {
        const found = opening.source && (await readOne(visit, opening.source, { showing: opening.template?.showing }));
        if (found || !opening.source) return { ...opening, found };
      }
      return undefined;
    }

    return {
      async resolve(visit) {
        const opening = visit.param(MODAL_PARAM) === block.id ? await open(visit) : undefined;
        if (!opening) return undefined;
        const { found, template, actions } = opening;
        const text = found && (await template?.fill(visit, { records: [found.record], titles: found.titles }));
        return {
          id: block.id,
          type: "dialog",
          title: block.config.title ?? block.title ?? planning.page.name,
          description: block.description,
          size: block.config.size,
          children: [contentNode(block, text)],
          close: CLOSE_MODAL,
          actions: actions.buttons(visit, found?.record),
        };
      },
      async perform(visit, command) {
        const opening = await open(visit);
        if (!opening) throw command.record ? outOfReach() : noSuchCommand();
        const outcome = await opening.actions.perform(visit, command);
        return outcome.status === "done" ? { ...outcome, goTo: outcome.goTo ?? CLOSE_MODAL } : outcome;
      },
    };
  },
});

/** A source of the modal's own says what to show of its opener's record, and reaches no record that the opener does not. */
function sourceFor(block: Modal, { primary }: Planning, { source: opened, isSingle }: Opener): Source | undefined {
  const own = block.source === primary ? undefined : block.source;
  const base = own ?? borrowed(opened ?? primary);
  if (!base || base.collection.id !== opened?.collection.id) return base;
  const namesOther = isSingle && base.variables.length > 0;
  const reach = own && !namesOther && !(own.saved && opened.saved) ? narrowedTo(own, opened) : base;
  if (isSingle) return reach;
  return boundBy(reach, reach.fields.require("id", block.at), { source: "url", param: MODAL_ROW_PARAM });
}

async function planOpening(block: Modal, planning: Planning, opener: Opener): Promise<Opening> {
  const source = sourceFor(block, planning, opener);
  const { text, isHtml } = contentOf(block);
  const stretches = isHtml ? htmlStretches(text) : markdownStretches(text);
  const template = source && planTemplate(stretches, source, planning, `${block.at}.config`);
  const actions = await planActions(
    { ...block, source, isSingle: true, policy: opener.policy },
    planning,
    "record",
    template?.showing,
  );
  return { policy: opener.policy, source, template, actions };
}

function contentOf({ config: { content, html, template, contentType = "markdown" } }: Modal): {
  text: string;
  isHtml: boolean;
} {
  const markup = template ?? html;
  return { text: markup ?? content ?? "", isHtml: markup !== undefined || contentType !== "markdown" };
}

function contentNode(block: Modal, filled: string | undefined): ViewNode {
  const { text: written, isHtml } = contentOf(block);
  const [id, text] = [`${block.id}:content`, filled ?? withoutPlaceholders(written)];
  return isHtml ? { id, type: "html", html: text, keepStyles: true } : { id, type: "markdown", text };
}
