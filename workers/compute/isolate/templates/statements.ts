import Handlebars from "handlebars";
import { templates } from "../../../../core/limits/templates.ts";
import { evaluate, evaluateHash, invoke, NO_CONTEXT } from "./expressions.ts";
import { type Block, type Frame, type Partial, TemplateError } from "./frame.ts";

type Program = hbs.AST.Program;
type PartialCall = hbs.AST.PartialStatement | hbs.AST.PartialBlockStatement;

/** The partial that stands for the body of `{{#> layout}}…{{/layout}}`. */
const PARTIAL_BLOCK = "partial-block";

const TOO_DEEP = `Blocks and partials are nested deeper than the limit of ${templates.nestingLevels}`;

/** The parser recurses, so nesting far past the limit overflows the stack before anything has counted it. */
function parse(source: string): Program {
  try {
    return Handlebars.parse(source);
  } catch (error) {
    throw error instanceof RangeError ? new TemplateError(TOO_DEEP) : error;
  }
}

/** A whole template as a partial: it sees none of its caller's contexts or block parameters. */
export function templatePartial(source: string): Partial {
  let program: Program | undefined;
  return (context, caller) => {
    if (source.length > templates.sourceCharacters) {
      throw new TemplateError(`The template is longer than the limit of ${templates.sourceCharacters} characters`);
    }
    program ??= parse(source);
    return blockOf(program, { ...caller, contexts: [], blockParams: new Map() })(context);
  };
}

function blockOf(program: Program | undefined, outer: Frame): Block {
  return (context, given = {}) => {
    if (!program) return "";
    const named = program.blockParams?.map((name, index) => [name, given.blockParams?.[index]] as const);
    return renderProgram(program, {
      render: outer.render,
      context,
      contexts: opensContext(context, outer.contexts) ? [context, ...outer.contexts] : outer.contexts,
      data: given.data ?? outer.data,
      blockParams: named ? new Map([...outer.blockParams, ...named]) : outer.blockParams,
      partials: withInlinePartials(program, outer),
    });
  };
}

/** A block that keeps its context, as `#if` does, adds no level for `../` to climb. */
function opensContext(context: unknown, contexts: readonly unknown[]): boolean {
  if (contexts.length === 0) return true;
  if (context === NO_CONTEXT && contexts[0] === null) return false;
  // biome-ignore lint/suspicious/noDoubleEquals: a helper in sloppy mode hands back a boxed `this`
  return context != contexts[0];
}

function renderProgram(program: Program, frame: Frame): string {
  const { render } = frame;
  if (render.nesting >= templates.nestingLevels) {
    throw new TemplateError(TOO_DEEP);
  }
  render.nesting++;
  try {
    let output = "";
    render.steps += program.body.length + 1;
    if (render.steps > templates.steps)
      throw new TemplateError(`The render passed the limit of ${templates.steps} steps`);
    for (const statement of program.body) {
      output += renderStatement(statement, frame);
      if (output.length > templates.outputCharacters) {
        throw new TemplateError(`The output is longer than the limit of ${templates.outputCharacters} characters`);
      }
    }
    return output;
  } finally {
    render.nesting--;
  }
}

function renderStatement(statement: hbs.AST.Statement, frame: Frame): string {
  switch (statement.type) {
    case "ContentStatement":
      return (statement as hbs.AST.ContentStatement).value;
    case "MustacheStatement": {
      const tag = statement as hbs.AST.MustacheStatement;
      const value = invoke(tag, frame);
      return tag.escaped && frame.render.escapeHtml
        ? Handlebars.escapeExpression(value as string)
        : String(value ?? "");
    }
    case "BlockStatement": {
      const block = statement as hbs.AST.BlockStatement;
      const blocks = { fn: blockOf(block.program, frame), inverse: blockOf(block.inverse, frame) };
      return String(invoke(block, frame, blocks) ?? "");
    }
    case "PartialStatement":
    case "PartialBlockStatement":
      return renderPartial(statement as PartialCall, frame);
    default:
      return "";
  }
}

/** `{{#*inline}}` holds for the whole of the program that it stands in, wherever in it that is. */
function withInlinePartials(program: Program, outer: Frame): Frame["partials"] {
  const decorators = program.body.filter(({ type }) => type.startsWith("Decorator")) as hbs.AST.DecoratorBlock[];
  if (decorators.length === 0) return outer.partials;

  const partials = new Map(outer.partials);
  for (const decorator of decorators) {
    const [name] = decorator.params;
    if (decorator.path.original !== "inline" || !name) {
      throw new TemplateError(`Missing decorator: "${decorator.path.original}"`, decorator);
    }
    partials.set(String(evaluate(name, outer)), (context, caller) => {
      const visible = new Map([...partials, ...caller.partials]);
      return blockOf(decorator.program, { ...outer, partials: visible })(context, { data: caller.data });
    });
  }
  return partials;
}

function renderPartial(call: PartialCall, frame: Frame): string {
  if (call.params.length > 1) throw new TemplateError("A partial takes at most one context", call);
  const name = String(call.name.type === "SubExpression" ? evaluate(call.name, frame) : call.name.original);
  const base = call.params[0] ? evaluate(call.params[0], frame) : frame.context;
  const context = call.hash ? { ...(base as object), ...evaluateHash(call.hash, frame) } : base;

  const body = "program" in call ? partialBody(call.program, frame) : undefined;
  const caller = body ? { ...frame, data: { ...frame.data, _parent: frame.data, [PARTIAL_BLOCK]: body } } : frame;
  const partials = "program" in call ? withInlinePartials(call.program, frame) : frame.partials;

  const named = name === `@${PARTIAL_BLOCK}` ? (frame.data[PARTIAL_BLOCK] as Partial | undefined) : partials.get(name);
  const partial = named ?? body;
  if (!partial) throw new TemplateError(`The partial ${name} could not be found`, call);
  const output = partial(context, { ...caller, partials });
  return "indent" in call && call.indent ? indent(output, call.indent) : output;
}

/** Within the body, `@partial-block` means again what it meant where the body was written. */
function partialBody(program: Program, frame: Frame): Partial {
  // `{{#if @partial-block}}` calls this with no arguments, to see whether it renders anything.
  return (context, caller = frame) => {
    const data = { ...caller.data, _parent: caller.data, [PARTIAL_BLOCK]: frame.data[PARTIAL_BLOCK] };
    return blockOf(program, frame)(context, { data });
  };
}

function indent(text: string, margin: string): string {
  return text.replace(/[^\n]*\n|[^\n]+/g, (line) => margin + line);
}
