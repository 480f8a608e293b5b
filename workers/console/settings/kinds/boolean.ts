import { labelled } from "../../kit/values.ts";
import { isUnset, type Kind, single } from "../setting.ts";

const ANSWERS = labelled({ true: "Yes", false: "No" });

/** A tick box cannot say "not set", so it serves only where that is known to mean yes or no. */
export const boolean: Kind = {
  fits: ({ schema, value }) => schema.type === "boolean" && (isUnset(value) || typeof value === "boolean"),
  build(place) {
    const { schema, value, tick } = place;
    const parse = ([answer]: string[]): boolean => answer === "true";
    if (tick) {
      return single(place, { input: "boolean", value: (value ?? schema.default) ? ["true"] : [] }, parse);
    }
    const chosen = isUnset(value) ? [] : [String(value)];
    return single(place, { input: "select", options: ANSWERS, placeholder: "Default", value: chosen }, parse);
  },
};
