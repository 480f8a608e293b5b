import { including, type Kind, type Place, single } from "../setting.ts";
import { choicesAt } from "./choice.ts";
import { numberAt } from "./number.ts";

function separatorOf({ lines }: Place): string {
  return lines ? "\n" : ",";
}

/** Texts or numbers: picked where there are choices, and otherwise typed with commas or on lines of their own. */
export const wordList: Kind = {
  fits(place) {
    const type = place.schema.items?.type;
    const items = place.value ?? [];
    const isPlain = (item: unknown): boolean => typeof item === type && !String(item).includes(separatorOf(place));
    return (type === "string" || type === "number") && Array.isArray(items) && items.every(isPlain);
  },
  build(place) {
    const { schema, lines } = place;
    const words = Array.isArray(place.value) ? place.value.map(String) : [];
    const choices = choicesAt(place, schema.items ?? {});
    if (choices) {
      const options = including(choices, words);
      return single(place, { input: "select", multiple: true, options, value: words }, (chosen) => chosen);
    }
    const value = words.length > 0 ? [words.join(lines ? "\n" : ", ")] : [];
    return single(place, { input: "text", lines, value }, ([typed = ""]) => {
      const given = typed.split(separatorOf(place)).flatMap((word) => word.trim() || []);
      return schema.items?.type === "number" ? given.map((word) => numberAt(place, word)) : given;
    });
  },
};
