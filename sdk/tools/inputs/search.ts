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

interface Offer {
  result: unknown;
  option: Option;
}

/** Two searches that find one thing give two objects, so results are told apart by what they hold and show. */
function distinct(offers: readonly Offer[]): Offer[] {
  const alike = Map.groupBy(offers, ({ result, option }) => textOf([result, option.label, option.description]));
  return [...alike.values()].flatMap((same) => same.slice(0, 1));
}

/** The results that one search input has shown, each under a key that is never used for another. */
class Offers {
  readonly #render: RenderResult;
  readonly #lasting = new Map<string, Offer>();
  readonly #recent = new Map<string, Offer>();
  #count = 0;

  constructor(render: RenderResult) {
    this.#render = render;
  }

  add(results: readonly unknown[], { forGood = false } = {}): Offer[] {
    const offers = results.map((result) => ({ result, option: toOption(this.#render(result), this.#count++) }));
    for (const offer of offers) (forGood ? this.#lasting : this.#recent).set(offer.option.value, offer);
    const excess = Math.max(0, this.#recent.size - limits.tools.rememberedSearchResults);
    for (const key of [...this.#recent.keys().take(excess)]) this.#recent.delete(key);
    return offers;
  }

  find(key: string): Offer | undefined {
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
    const initial = offers.add(initialResults.slice(0, limits.tools.searchResults), { forGood: true });
    const first = distinct([...preset, ...initial]).map(({ option }) => option);

    return {
      initial: preset.map(({ option }) => option.value),
      draw(base, place) {
        const chosen = base.value.flatMap((key) => offers.find(key)?.option ?? []);
        const options = [...new Set([...chosen, ...first])];
        return { ...base, input: "select", options, multiple: isMultiple, searchable: true, lookup: place.id };
      },
      async lookup(query): Promise<Option[]> {
        if (query === "" && initialResults.length > 0) return first;
        const found = (await onSearch(query)).slice(0, limits.tools.searchResults);
        return offers.add(found).map(({ option }) => option);
      },
      read(given): unknown {
        const chosen = given.flatMap((key) => offers.find(key) ?? []);
        if (chosen.length < given.length) throw new Refusal(NOT_OFFERED);
        const results = distinct(chosen).map(({ result }) => result);
        return isMultiple ? results : only(results);
      },
      show: (answer) =>
        listValue((isMultiple ? (answer as unknown[]) : [answer]).map((one) => labelOf(renderResult(one)))),
    };
  },
});
