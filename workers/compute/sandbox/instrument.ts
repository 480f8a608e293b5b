import type { AnyNode, Position, Program, Statement } from "acorn";
import { full } from "acorn-walk";
import type { Insertion } from "../protocol.ts";

interface Edit {
  side: "start" | "end";
  offset: number;
  position: Position;
  text: string;
}

const TOP: Position = { line: 1, column: 0 };
const FIND_ENTRIES = `
;return { run: typeof run === "function" ? run : null, handler: typeof handler === "function" ? handler : null };`;

/**
 * Turns a function's code into a `CodeModule`. Every loop and function calls a guard, which throws once the run's time
 * is up. It is a CommonJS module, the one kind that is not strict, with that kind's `require` shadowed. No line is
 * added, and the runtime takes the insertions out of stack traces.
 */
export function instrument(code: string, program: Program): string {
  // A name that the code cannot know, and so cannot shadow.
  const guard = `$${crypto.randomUUID().slice(0, 8)}`;
  const opening = `exports.evaluate = (${guard}, module, exports, require, __filename, __dirname) => function () {`;
  const innerFirst: Edit[] = [];
  full(program, (node) => innerFirst.push(...editsOf(node as AnyNode, guard)));
  innerFirst.push({ side: "start", offset: 0, position: TOP, text: opening });
  // Where edits meet at one place, what ends there closes from the inside out, then what starts opens from the outside in.
  const { start = [], end = [] } = Object.groupBy(innerFirst, ({ side }) => side);
  const edits = [...end, ...start.reverse()].sort((left, right) => left.offset - right.offset);

  const pieces = edits.map(({ offset, text }, index) => text + code.slice(offset, edits[index + 1]?.offset));
  const insertions = edits.map(({ position, text }): Insertion => [position.line, position.column, text.length]);
  return `${pieces.join("")}${FIND_ENTRIES}}.call(exports);\nexports.insertions = ${JSON.stringify(insertions)};`;
}

function editsOf(node: AnyNode, guard: string): Edit[] {
  const tick = `${guard}()`;
  switch (node.type) {
    case "WhileStatement":
    case "DoWhileStatement":
    case "ForStatement":
    case "ForInStatement":
    case "ForOfStatement":
      return [at(node.body, "start", `{${tick};`), at(node.body, "end", "}")];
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
      return [at(node, "start", `${guard}.`)];
    default:
      return [];
  }
}

function isDirective(statement: Statement): boolean {
  return statement.type === "ExpressionStatement" && statement.directive !== undefined;
}

function at(node: AnyNode, side: "start" | "end", text: string): Edit {
  return { side, offset: node[side], position: node.loc?.[side] ?? TOP, text };
}
