import type { JsonObject } from "../../../../core/json.ts";
import { isObject, own } from "../../../../core/json.ts";
import { humanize } from "../../../../core/pages/sources/fields.ts";
import { isUnset, type Kind, type Place, type Schema } from "../setting.ts";

/** How a schema describes a setting that only repeats another. A form leaves it out, unless it is in use. */
const REDUNDANT = /^(?:The same as|In place of|Has no effect)/;

function withoutNull(schema: Schema): Schema {
  const [type, ...moreTypes] = [schema.type].flat().filter((one) => one !== "null");
  if (type !== undefined && moreTypes.length === 0) return { ...schema, type };
  const [only, ...others] = schema.anyOf?.filter(({ type }) => type !== "null") ?? [];
  return only && others.length === 0 ? { ...only, ...schema } : schema;
}

function placeOf(outer: Place, key: string, given: Schema): Place {
  const { context, isInItem } = outer;
  const name = outer.name ? `${outer.name}.${key}` : key;
  const hint = own(context.hints, name) ?? own(context.hints, key) ?? {};
  const schema = hint.schema ?? withoutNull(given);
  const label = hint.label ?? humanize(key);
  const ownFold = schema.properties && !outer.fold ? label : outer.fold;
  return {
    required: outer.required && outer.schema.required?.includes(key),
    tick: schema.default !== undefined && isObject(outer.value),
    ...hint,
    ...{ name, label, schema, context, isInItem },
    value: isObject(outer.value) ? own(outer.value, key) : undefined,
    fold: isInItem ? outer.fold : (hint.fold ?? ownFold),
  };
}

export const object: Kind = {
  fits: ({ schema, value }) => schema.properties !== undefined && (isUnset(value) || isObject(value)),
  build(place, settingAt) {
    const members = Object.entries(place.schema.properties ?? {}).flatMap(([key, schema]) => {
      const inner = placeOf(place, key, schema);
      const isRedundant = isUnset(inner.value) && REDUNDANT.test(inner.schema.description ?? "");
      return isRedundant ? [] : [{ key, before: inner.value, ...settingAt(inner) }];
    });
    return {
      inputs: members.flatMap(({ inputs }) => inputs),
      read(values) {
        const changes = members.flatMap(({ key, before, read }) => {
          const after = read(values);
          return after === before ? [] : [[key, after] as const];
        });
        if (changes.length === 0) return place.value;
        const merged = { ...(place.value as JsonObject | undefined), ...Object.fromEntries(changes) };
        const set = Object.entries(merged).filter(([, value]) => value !== undefined);
        return set.length > 0 ? (Object.fromEntries(set) as JsonObject) : undefined;
      },
    };
  },
};
