import { isUnset, type Kind, single } from "../setting.ts";

export const text: Kind = {
  fits: ({ schema, value }) => schema.type === "string" && (isUnset(value) || typeof value === "string"),
  build(place) {
    const { format, lines } = place;
    const value = place.value ? [String(place.value)] : [];
    return single(place, { input: "text", format, lines, value }, ([typed = ""]) => typed);
  },
};
