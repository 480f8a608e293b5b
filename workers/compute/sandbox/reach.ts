import type { Program } from "acorn";
import { ancestor } from "acorn-walk";

const WAYS_TO_THE_GLOBAL = ["globalThis", "self"];

/**
 * Tells whether code might read a member of `api`. Only code that does nothing with `api` but name its members, and
 * never touches the global object, is known not to.
 */
export function reachOf(program: Program): (member: string) => boolean {
  const named = new Set<string>();
  let isUnknown = false;
  ancestor(program, {
    ThisExpression(): void {
      isUnknown = true;
    },
    Identifier({ name }, _state, ancestors): void {
      const parent = ancestors.at(-2);
      const isMember = parent?.type === "MemberExpression" && !parent.computed;
      const member = isMember && parent.property.type === "Identifier" ? parent.property.name : undefined;
      // `api.valueOf()` and its kin give `api` itself away.
      if (name === "api" && member && !(member in Object.prototype)) named.add(member);
      else if (name === "api" || WAYS_TO_THE_GLOBAL.includes(name)) isUnknown = true;
    },
  });
  return (member) => isUnknown || named.has(member);
}
