import { holdsList, type PropertyType, type Rules } from "../../collections/property.ts";
import type { Json } from "../../json.ts";
import { readBoolean } from "./boolean.ts";
import { readDate, readDatetime } from "./date.ts";
import { readJson } from "./json.ts";
import { readNumber } from "./number.ts";
import type { CellReader, Reading } from "./reading.ts";
import { readText } from "./text.ts";

const asWritten: CellReader = (text) => ({ value: text });

const READERS: Record<PropertyType, CellReader> = {
  string: readText,
  number: readNumber,
  boolean: readBoolean,
  date: readDate,
  datetime: readDatetime,
  array: readJson,
  object: readJson,
  reference: asWritten,
  file: (text) => ({ value: text.trim() }),
};

/** The first of these that a cell holds is what parts its items. */
const ITEM_SEPARATORS = ["\n", ";", "|", ","];

/** JSON, as an export writes it, or items as people type them: `red, green`. */
const readList: CellReader = (text, rules, options) => {
  if (text.trimStart().startsWith("[")) return readJson(text, rules, options);
  const itemRules: Rules = { type: rules.type === "array" ? "string" : rules.type, enum: rules.enum, ...rules.items };
  const separator = ITEM_SEPARATORS.find((one) => text.includes(one)) ?? ",";
  const items: Json[] = [];
  for (const item of text
    .split(separator)
    .map((one) => one.trim())
    .filter(Boolean)) {
    const reading = onlyMeaning(READERS[itemRules.type](item, itemRules, options), options);
    if (!("value" in reading))
      return { problem: `has an item that is no plain ${itemRules.type}. Write the list as JSON` };
    items.push(reading.value);
  }
  return { value: items };
};

/** A choice as a value, if an option settles it or it leaves nothing to choose. */
function onlyMeaning(reading: Reading, options: Parameters<CellReader>[2]): Reading {
  if (!("question" in reading)) return reading;
  const answer = options[reading.question];
  const [first, ...others] = answer ? [reading.answers[answer]] : Object.values(reading.answers);
  return first && others.every((other) => other?.value === first.value) ? first : reading;
}

export function readerFor(rules: Rules): CellReader {
  return holdsList(rules) ? readList : READERS[rules.type];
}
