import { messageOf } from "../../../../core/errors.ts";
import type { Json } from "../../../../core/json.ts";
import { toJsonObject } from "../../../../core/records/json.ts";
import { isUnset, type Kind, type Place, refusal, single } from "../setting.ts";

const LINES = 3;

function parse(place: Place, typed: string): Json {
  try {
    // Copying it refuses what is nested too deeply to store.
    return toJsonObject({ value: JSON.parse(typed) }, place.name).value ?? null;
  } catch (error) {
    throw refusal(place, `is not valid JSON: ${messageOf(error)}`);
  }
}

export const json: Kind = {
  fits: () => true,
  build(place) {
    // A list's items have many of these between them, and an editor for each would be slow.
    const { isInItem, lines = LINES, placeholder = "JSON" } = place;
    const value = isUnset(place.value) ? [] : [JSON.stringify(place.value, null, isInItem ? undefined : 2)];
    const editor = isInItem ? {} : { format: "json" as const, lines };
    return single(place, { input: "text", ...editor, placeholder, value }, ([typed = ""]) => parse(place, typed));
  },
};
