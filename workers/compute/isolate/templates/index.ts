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

const { blockHelperMissing, helperMissing: _unused, ...builtIn } = Handlebars.helpers as Record<string, Helper>;
const BLOCK_HELPERS = Object.fromEntries(
  Object.entries(builtIn).map(([name, helper]) => [name, guarded(name, helper)]),
);

/** Handlebars' own helpers meet a wrong call with a TypeError that says nothing of the template. */
function guarded(name: string, helper: Helper): Helper {
  const isBlock = ["if", "unless", "each", "with"].includes(name);
  return function (this: unknown, ...args: unknown[]): unknown {
    const options = args.at(-1) as { fn?: unknown } & hbs.AST.Node;
    if (isBlock && !(options.fn && args.length === 2)) {
      throw new TemplateError(`"${name}" is a block with one argument: {{#${name} value}}…{{/${name}}}`, options);
    }
    if (name === "lookup" && args.length !== 3) {
      throw new TemplateError('"lookup" takes two arguments: {{lookup object key}}', options);
    }
    return Reflect.apply(helper, this, args);
  };
}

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
