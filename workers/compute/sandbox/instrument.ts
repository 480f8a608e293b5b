import type { AnyNode, Position, Program, Statement } from "acorn";
import { fullAncestor } from "acorn-walk";
import type { Insertion } from "../protocol.ts";

interface Edit {
  side: "start" | "end";
  offset: number;
  position: Position;
  text: string;
}

const TOP: Position = { line: 1, column: 0 };
/** A member of a number, since code can shadow any variable, if only through `with`. See isolate/guard.ts. */
const GUARD = "0..$guard";
const OPENING = "exports.evaluate = (module, exports, require, __filename, __dirname) => function () {";
const FIND_ENTRIES = `
;return { run: typeof run === "function" ? run : null, handler: typeof handler === "function" ? handler : null };`;

/**
 * Turns a function's code into a `CodeModule`. Every loop and function calls a guard, which throws once the run's time
 * is up. It is a CommonJS module, the one kind that is not strict, with that kind's `require` shadowed. No line is
 * added, and the runtime takes the insertions out of stack traces.
 */
export function instrument(code: string, program: Program): string {
  const innerFirst: Edit[] = [];
  fullAncestor(program, (node, _state, path) => innerFirst.push(...editsOf(node, path)));
  innerFirst.push({ side: "start", offset: 0, position: TOP, text: OPENING });
  // Where edits meet at one place, what ends there closes from the inside out, then what starts opens from the outside in.
  const { start = [], end = [] } = Object.groupBy(innerFirst, ({ side }) => side);
  const edits = [...end, ...start.reverse()].sort((left, right) => left.offset - right.offset);

  const pieces = edits.map(({ offset, text }, index) => text + code.slice(offset, edits[index + 1]?.offset));
  const insertions = edits.map(({ position, text }): Insertion => [position.line, position.column, text.length]);
  return `${pieces.join("")}${FIND_ENTRIES}}.call(exports);\nexports.insertions = ${JSON.stringify(insertions)};`;
}

function editsOf(node: AnyNode, path: readonly AnyNode[]): Edit[] {
  const tick = `${GUARD}()`;
  switch (node.type) {
    case "WhileStatement":
    case "DoWhileStatement":
    case "ForStatement":
    case "ForInStatement":
    case "ForOfStatement": {
      const check = mayStepAside(path) ? `if(${tick})await ${GUARD}.stepAside()` : tick;
      return [at(node.body, "start", `{${check};`), at(node.body, "end", "}")];
    }
    case "FunctionDeclaration":
    case "FunctionExpression":
    case "ArrowFunctionExpression": {
      const { body } = node;
      if (body.type !== "BlockStatement") return [at(body, "start", `(${tick},`), at(body, "end", ")")];
      // After any "use strict", which must stay first.
      const first = body.body.find((statement) => !isDirective(statement));
      return first ? [at(first, "start", `;${tick};`)] : [];
    }
    case "ImportExpression":
      // With this before it, the keyword is the name of a method that refuses.
      return [at(node, "start", `${GUARD}.`)];
    default:
      return [];
  }
}

/**
 * Only a loop directly in an outermost async function, such as the handler. Code often counts on an inner one, as in
 * `forEach(async …)`, being over when its call returns.
 */
function mayStepAside(path: readonly AnyNode[]): boolean {
  const [outermost, inner] = path.filter((node) => "params" in node || node.type === "StaticBlock");
  return outermost !== undefined && inner === undefined && "async" in outermost && outermost.async;
}

function isDirective(statement: Statement): boolean {
  return statement.type === "ExpressionStatement" && statement.directive !== undefined;
}

function at(node: AnyNode, side: "start" | "end", text: string): Edit {
  return { side, offset: node[side], position: node.loc?.[side] ?? TOP, text };
}
