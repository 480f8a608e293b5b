import type { Json } from "../../../../core/json.ts";
import { isObject, isSameJson } from "../../../../core/json.ts";
import type { Input } from "../../../../core/view/inputs.ts";
import type { Kind, Place } from "../setting.ts";

export function itemsAt({ value }: Place): Json[] {
  return Array.isArray(value) ? value : [];
}

/** The list's own value if nothing in it has changed, and no value if nothing is left. */
export function listOrUnset(place: Place, items: Json[]): Json | undefined {
  if (isSameJson(items, itemsAt(place))) return place.value;
  return items.length > 0 ? items : undefined;
}

export function itemPlace(list: Place, index: number, fold: string): Place {
  const { label, context, schema } = list;
  const value = itemsAt(list)[index];
  return { name: `${list.name}[${index}]`, label, context, schema: schema.items ?? {}, value, fold, isInItem: true };
}

function foldOf(noun: string, item: Json, index: number): string {
  const title = isObject(item) ? (item.label ?? item.field ?? item.type) : undefined;
  return `${noun} ${index + 1}${typeof title === "string" ? `: ${title}` : ""}`;
}

/** A fold for each object in a list, and an empty one in which to add another. */
export const itemList: Kind = {
  fits: ({ schema, value, isInItem }) =>
    schema.items?.properties !== undefined && !isInItem && Array.isArray(value ?? []),
  build(place, settingAt) {
    const noun = place.label.replace(/s$/, "");
    const present = itemsAt(place).map((item, index) => {
      const inner = itemPlace(place, index, foldOf(noun, item, index));
      const name = `${inner.name}.~remove`;
      const label = `Remove this ${noun.toLowerCase()}`;
      const remove: Input = {
        type: "input",
        input: "boolean",
        name,
        label,
        required: false,
        value: [],
        fold: inner.fold,
      };
      return { ...settingAt(inner), remove };
    });
    const added = settingAt(itemPlace(place, present.length, `New ${noun.toLowerCase()}`));
    return {
      inputs: [...present.flatMap(({ inputs, remove }) => [...inputs, remove]), ...added.inputs],
      read(values) {
        const kept = present.filter(({ remove }) => values[remove.name]?.[0] !== "true");
        const items = [...kept, added].map(({ read }) => read(values));
        return listOrUnset(
          place,
          items.filter((item) => item !== undefined),
        );
      },
    };
  },
};
