import { toJsonObject } from "../../../records/json.ts";
import { badInput, type InputType } from "./input-type.ts";

export const json: InputType = {
  toTexts: (value) => [JSON.stringify(value, null, 2)],
  // Copying it refuses what is nested too deep, before anything else walks it.
  parse: ([typed = ""]) => toJsonObject({ value: parseJson(typed) }, "data").value ?? null,
  describe: (base) => ({ ...base, input: "text", format: "json", lines: 6 }),
};

function parseJson(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch {
    throw badInput("must be valid JSON");
  }
}
