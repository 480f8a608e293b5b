import { type Frame, TemplateError } from "./frame.ts";

export type Path = hbs.AST.PathExpression;

/** The one way in which a template reads a property. It sees own properties only, so no prototype is in reach. */
export function ownProperty(parent: unknown, name: PropertyKey): unknown {
  if (parent === null || parent === undefined || !Object.hasOwn(parent, name)) return undefined;
  // A function's own `prototype` would lead on to `constructor`.
  if (typeof parent === "function" && name !== "name" && name !== "length") return undefined;
  return (parent as Record<PropertyKey, unknown>)[name];
}

/** Whether the path starts with `./`, `../` or `this`, which rules out a helper or a block parameter. */
function isAnchored(path: Path): boolean {
  return path.depth > 0 || /^\.|this\b/.test(path.original);
}

/** The path's one name, when it could be that of a helper. */
export function bareName(path: Path): string | undefined {
  return path.parts.length === 1 && !isAnchored(path) && !path.data ? path.parts[0] : undefined;
}

/**
 * Follows a path. A strict render refuses a missing step on the way, and also at the end unless the path
 * is `mayBeMissing`, as a helper's argument is: `{{#if note}}` has to work without a note.
 */
export function follow(path: Path, frame: Frame, { mayBeMissing }: { mayBeMissing: boolean }): unknown {
  const [first = ""] = path.parts;
  const isBlockParam = !path.data && !isAnchored(path) && frame.blockParams.has(first);
  const steps = isBlockParam ? path.parts.slice(1) : path.parts;

  let value = isBlockParam ? frame.blockParams.get(first) : startOf(path, frame);
  for (const [index, step] of steps.entries()) {
    const isAbsent = value === null || value === undefined;
    const needsStep = index === steps.length - 1 && !mayBeMissing;
    if (frame.render.strict && (isAbsent || (needsStep && !Object.hasOwn(value as object, step)))) {
      throw new TemplateError(`"${path.original}" not defined in the data`, path);
    }
    if (isAbsent || (path.data && !value)) return value;
    value = ownProperty(value, step);
  }
  return value;
}

function startOf(path: Path, frame: Frame): unknown {
  if (!path.data) return path.depth === 0 ? frame.context : frame.contexts[path.depth];
  let data: unknown = frame.data;
  for (let level = 0; level < path.depth; level++) data = ownProperty(data, "_parent");
  return data;
}
