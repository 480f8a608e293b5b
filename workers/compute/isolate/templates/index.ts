// Workers forbid `eval`, which `Handlebars.compile` needs. So Handlebars parses, and this folder walks the tree.
import Handlebars from "handlebars";
import { SECTION_HELPER } from "./expressions.ts";
import { type Helper, type Partial, TemplateError } from "./frame.ts";
import { templatePartial } from "./statements.ts";

export interface TemplateOptions {
  helpers?: Record<string, Helper>;
  partials?: Record<string, string | ((context: unknown) => string)>;
  /** Refuse a variable that the data lacks. */
  strict?: boolean;
  /** True unless given. */
  escapeHtml?: boolean;
}

const { blockHelperMissing, helperMissing: _unused, ...BLOCK_HELPERS } = Handlebars.helpers as Record<string, Helper>;

export function renderTemplate(template: string, data: unknown = {}, options: TemplateOptions | null = {}): string {
  if (typeof template !== "string")
    throw new TemplateError(`renderTemplate needs a string, and got ${typeof template}`);
  const { helpers = {}, partials = {}, strict = false, escapeHtml = true } = options ?? {};

  const allHelpers = Object.entries({ ...BLOCK_HELPERS, ...helpers, [SECTION_HELPER]: blockHelperMissing });
  return templatePartial(template)(data, {
    render: { helpers: new Map(allHelpers.map(checkedHelper)), strict, escapeHtml, steps: 0, nesting: 0 },
    context: data,
    contexts: [],
    data: { root: data },
    blockParams: new Map(),
    partials: new Map(Object.entries(partials).map(checkedPartial)),
  });
}

function checkedHelper([name, helper]: [string, unknown]): [string, Helper] {
  if (typeof helper !== "function") throw new TemplateError(`The helper "${name}" must be a function`);
  return [name, helper as Helper];
}

function checkedPartial([name, partial]: [string, unknown]): [string, Partial] {
  if (typeof partial === "string") return [name, templatePartial(partial)];
  if (typeof partial === "function") return [name, (context) => String(partial(context))];
  throw new TemplateError(`The partial "${name}" must be a string or a function`);
}
