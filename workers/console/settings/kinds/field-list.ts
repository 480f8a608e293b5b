import type { Json } from "../../../../core/json.ts";
import { isObject } from "../../../../core/json.ts";
import type { Kind, Place, Schema } from "../setting.ts";
import { itemPlace, itemsAt, listOrUnset } from "./item-list.ts";

const NAMES: Schema = { type: "array", items: { type: "string", namesField: true } };

function nameOf(entry: Json): string {
  return String(isObject(entry) ? (entry.name ?? entry.field ?? entry.key) : entry);
}

/** An entry's own settings. Its name is chosen with the others'. */
function entryPlace(list: Place, entry: Json, index: number): Place {
  const name = nameOf(entry);
  const label = list.context.fields.find(({ value }) => value === name)?.label ?? name;
  const place = itemPlace(list, index, `${list.label.replace(/s$/, "")}: ${label}`);
  const { name: _name, ...properties } = place.schema.properties ?? {};
  return { ...place, schema: { ...place.schema, properties }, value: isObject(entry) ? entry : { name } };
}

/** Fields, each a name or an object of settings. Those that stay keep their order, and new ones follow. */
export const fieldList: Kind = {
  fits: ({ schema, value }) => schema.items?.acceptsName === true && Array.isArray(value ?? []),
  build(place, settingAt) {
    const names = itemsAt(place).map(nameOf);
    const picker = settingAt({ ...place, schema: { ...NAMES, description: place.schema.description }, value: names });
    const entries = itemsAt(place).map((entry, index) => {
      const inner = entryPlace(place, entry, index);
      const { inputs, read } = settingAt(inner);
      return { name: nameOf(entry), entry, before: inner.value, inputs, read };
    });
    return {
      inputs: [...picker.inputs, ...entries.flatMap(({ inputs }) => inputs)],
      read(values) {
        const chosen = [picker.read(values) ?? []].flat().map(String);
        const kept = entries
          .filter(({ name }) => chosen.includes(name))
          .map(({ entry, before, read }) => {
            const after = read(values) ?? entry;
            return after === before ? entry : after;
          });
        return listOrUnset(place, [...kept, ...chosen.filter((name) => !names.includes(name))]);
      },
    };
  },
};
