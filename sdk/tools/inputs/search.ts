import * as z from "zod";
import { limits } from "../../../core/limits/index.ts";
import type { Option } from "../../../core/view/inputs.ts";
import {
  callback,
  component,
  type Field,
  listOf,
  type MaybePromise,
  Refusal,
  typedInputOptions,
} from "../component.ts";
import { type Described, labelOf, NOT_OFFERED, only, toOption } from "../parts/options.ts";
import { listValue, type Primitive, textOf } from "../parts/values.ts";

type RenderResult = (result: unknown) => Primitive | Described;

/** The results that one search input has shown, each under a key that is never used for another. */
class Offers {
  readonly #render: RenderResult;
  readonly #lasting = new Map<string, { result: unknown; option: Option }>();
  readonly #recent = new Map<string, { result: unknown; option: Option }>();
  #count = 0;

  constructor(render: RenderResult) {
    this.#render = render;
  }

  add(results: readonly unknown[], { forGood = false } = {}): Option[] {
    const options = results.map((result) => {
      const option = toOption(this.#render(result), this.#count++);
      (forGood ? this.#lasting : this.#recent).set(option.value, { result, option });
      return option;
    });
    const excess = Math.max(0, this.#recent.size - limits.tools.rememberedSearchResults);
    for (const key of [...this.#recent.keys().take(excess)]) this.#recent.delete(key);
    return options;
  }

  find(key: string): { result: unknown; option: Option } | undefined {
    return this.#lasting.get(key) ?? this.#recent.get(key);
  }
}

export const search = component({
  canBeMultiple: true,
  options: typedInputOptions.extend({
    onSearch: callback<(query: string) => MaybePromise<unknown[]>>(),
    renderResult: callback<RenderResult>(),
    initialResults: listOf<unknown>().default([]),
    defaultValue: z.unknown().optional(),
  }),
  create({ onSearch, renderResult, initialResults, defaultValue }, { isMultiple }): Field {
    const offers = new Offers(renderResult);
    const defaults = defaultValue === null || defaultValue === undefined ? [] : [defaultValue];
    const preset = offers.add(isMultiple ? defaults.flat() : defaults, { forGood: true });
    const presetTexts = new Set(preset.map(({ value }) => textOf(offers.find(value)?.result)));
    const others = initialResults.slice(0, limits.tools.searchResults).filter((one) => !presetTexts.has(textOf(one)));
    const first = [...preset, ...offers.add(others, { forGood: true })];

    return {
      initial: preset.map(({ value }) => value),
      draw(base, place) {
        const chosen = base.value.flatMap((key) => offers.find(key)?.option ?? []);
        const options = [...new Set([...chosen, ...first])];
        return { ...base, input: "select", options, multiple: isMultiple, searchable: true, lookup: place.id };
      },
      async lookup(query): Promise<Option[]> {
        if (query === "" && initialResults.length > 0) return first;
        return offers.add((await onSearch(query)).slice(0, limits.tools.searchResults));
      },
      read(given): unknown {
        const found = given.map((key) => offers.find(key));
        if (found.includes(undefined)) throw new Refusal(NOT_OFFERED);
        // Two searches that find one thing offer it under two keys.
        const results = [...new Map(found.map((offer) => [textOf(offer?.result), offer?.result])).values()];
        return isMultiple ? results : only(results);
      },
      show: (answer) =>
        listValue((isMultiple ? (answer as unknown[]) : [answer]).map((one) => labelOf(renderResult(one)))),
    };
  },
});
