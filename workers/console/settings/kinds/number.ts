import { isUnset, type Kind, type Place, refusal, single } from "../setting.ts";

export function numberAt(place: Place, typed: string): number {
  if (!Number.isFinite(Number(typed))) throw refusal(place, "must be a number");
  return Number(typed);
}

export const number: Kind = {
  fits: ({ schema, value }) =>
    (schema.type === "number" || schema.type === "integer") && (isUnset(value) || typeof value === "number"),
  build(place) {
    const { schema, placeholder = schema.default?.toString() } = place;
    const value = isUnset(place.value) ? [] : [String(place.value)];
    const step = schema.type === "integer" ? 1 : undefined;
    return single(place, { input: "number", step, placeholder, value }, ([typed = ""]) => numberAt(place, typed));
  },
};
