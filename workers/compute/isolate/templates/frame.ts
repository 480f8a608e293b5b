export type Helper = (this: unknown, ...args: unknown[]) => unknown;

/** The `@` variables. Handlebars links each set to the one outside it through `_parent`. */
type DataVariables = Record<string, unknown>;

/** A block's body, as a helper is given it. */
export type Block = (context: unknown, given?: { data?: DataVariables; blockParams?: unknown[] }) => string;

/** Renders a partial. It gets its caller's frame, from which it takes the `@` variables and other partials. */
export type Partial = (context: unknown, caller: Frame) => string;

/** What is fixed for a whole render, and what the render has used up. */
interface Render {
  helpers: ReadonlyMap<string, Helper>;
  strict: boolean;
  escapeHtml: boolean;
  steps: number;
  nesting: number;
}

/** What names mean at one point of a template. */
export interface Frame {
  render: Render;
  context: unknown;
  /** What `./`, `../`, `../../` and so on reach. */
  contexts: readonly unknown[];
  data: DataVariables;
  blockParams: ReadonlyMap<string, unknown>;
  partials: ReadonlyMap<string, Partial>;
}

export class TemplateError extends Error {
  override readonly name = "TemplateError";

  constructor(message: string, node?: hbs.AST.Node) {
    const place = node?.loc?.start;
    super(place ? `${message} (line ${place.line}, column ${place.column + 1} of the template)` : message);
  }
}
