import { humanize } from "../../../../core/pages/sources/fields.ts";
import type { Option } from "../../../../core/view/inputs.ts";
import { optionsOf } from "../../kit/values.ts";
import { including, isUnset, type Kind, type Place, single } from "../setting.ts";

export function choicesAt({ options, context }: Place, schema: Place["schema"]): Option[] | undefined {
  if (options) return options;
  if (schema.enum) return optionsOf(schema.enum);
  return schema.namesField && context.fields.length > 0 ? context.fields : undefined;
}

export const choice: Kind = {
  fits: (place) =>
    place.schema.type === "string" &&
    choicesAt(place, place.schema) !== undefined &&
    (isUnset(place.value) || typeof place.value === "string"),
  build(place) {
    const { schema, required } = place;
    const value = place.value ? [String(place.value)] : [];
    const options = including(choicesAt(place, schema) ?? [], value);
    const unset = typeof schema.default === "string" ? `${humanize(schema.default)} (default)` : "Not set";
    const placeholder = place.placeholder ?? (required ? undefined : unset);
    return single(place, { input: "select", options, value, placeholder }, ([chosen = ""]) => chosen);
  },
};
