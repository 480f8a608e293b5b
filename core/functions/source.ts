import { type Position, type Program, parse } from "acorn";
import { invalid } from "../errors.ts";
import { limits } from "../limits/index.ts";
import { tooLarge } from "../streams.ts";
import { bytesOf } from "../text.ts";

const MODULE_ADVICE = "A function is a script: assign `exports.handler` or declare `async function run()`";

/** Parses a function's code as a sloppy-mode script, or refuses it with the line and column of the mistake. */
export function parseSource(code: string): Program {
  if (bytesOf(code) > limits.functions.codeBytes) throw tooLarge("The code", limits.functions.codeBytes);
  try {
    return parse(code, { ecmaVersion: "latest", sourceType: "script", allowHashBang: false, locations: true });
  } catch (error) {
    if (!(error instanceof SyntaxError && "loc" in error)) throw error;
    const cause = error.message.includes("sourceType") ? MODULE_ADVICE : error.message.replace(/ \(\d+:\d+\)$/, "");
    const { line, column } = error.loc as Position;
    throw invalid({ field: "code", message: `syntax error at line ${line}, column ${column + 1}: ${cause}` });
  }
}
