import { type Block, type Frame, type Helper, TemplateError } from "./frame.ts";
import { VALUE_HELPERS } from "./helpers.ts";
import { bareName, follow, ownProperty, type Path } from "./paths.ts";

type Call = hbs.AST.MustacheStatement | hbs.AST.BlockStatement | hbs.AST.SubExpression;

export interface Blocks {
  fn: Block;
  inverse: Block;
}

/** Stands in for a null context, so that a helper can always read `this`. */
export const NO_CONTEXT = Object.freeze({});

export function evaluate(expression: hbs.AST.Expression, frame: Frame): unknown {
  if (expression.type === "SubExpression") return invoke(expression as hbs.AST.SubExpression, frame);
  if (expression.type === "PathExpression") return follow(expression as Path, frame, { mayBeMissing: true });
  return (expression as hbs.AST.StringLiteral).value;
}

export function evaluateHash(hash: hbs.AST.Hash | undefined, frame: Frame): Record<string, unknown> {
  const pairs = hash?.pairs.filter(({ value }) => value.type !== "UndefinedLiteral") ?? [];
  return Object.fromEntries(pairs.map(({ key, value }) => [key, evaluate(value, frame)]));
}

/** The value of a tag: what its helper returns, or else what its path leads to. */
export function invoke(call: Call, frame: Frame, blocks?: Blocks): unknown {
  const path = pathOf(call);
  const name = bareName(path);
  const isBlockParam = name !== undefined && frame.blockParams.has(name);
  const isCall = !isBlockParam && (call.type === "SubExpression" || call.params.length > 0 || Boolean(call.hash));

  const options = (): object => {
    const hash = evaluateHash(call.hash, frame);
    return { name: path.original, hash, data: frame.data, loc: call.loc, lookupProperty: ownProperty, ...blocks };
  };
  const run = (helper: Helper, args: unknown[]): unknown =>
    helper.call(frame.context ?? NO_CONTEXT, ...args, options());
  const args = isCall ? call.params.map((param) => evaluate(param, frame)) : [];

  // Quire's own helpers all take arguments, so a bare `{{first}}` or `{{length}}` is the data's field.
  const own = args.length > 0 ? VALUE_HELPERS : undefined;
  const helper = name === undefined || isBlockParam ? undefined : (frame.render.helpers.get(name) ?? own?.get(name));
  if (helper) return run(helper, args);

  const found = follow(path, frame, { mayBeMissing: isBlockParam || isCall });
  if (isCall) {
    if (typeof found === "function") return run(found as Helper, args);
    if (!found && args.length === 0 && !frame.render.strict) return undefined;
    throw new TemplateError(`Missing helper: "${path.original}"`, call);
  }

  let value = found;
  if (typeof found === "function") value = name === undefined ? found.call(frame.context) : run(found as Helper, []);
  const section = frame.render.helpers.get(SECTION_HELPER);
  return blocks && section ? section.call(frame.context, value, options()) : value;
}

/** Handlebars' helper for `{{#name}}` where `name` is data. Under this key no template can call it directly. */
export const SECTION_HELPER = "[section]";

/** A literal in a tag's first place, as in `{{"first name"}}` or `{{12}}`, is a name. */
function pathOf({ path }: Call): Path {
  if (path.type === "PathExpression") return path as Path;
  const name = String((path as hbs.AST.StringLiteral).original);
  return { type: "PathExpression", data: false, depth: 0, parts: [name], original: name, loc: path.loc };
}
