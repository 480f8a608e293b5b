// Sorting, searching and filtering. Each change sends `pagers` back to their first page.
import { limits } from "../../../../core/limits/index.ts";
import type { Params } from "../../../../core/view/actions.ts";
import type { Filter, Control as Setting } from "../../../../core/view/nodes.ts";
import { labelled, modalOf, textBox } from "../inputs/parts.ts";
import type { Audience, Button, Control, Intent, Select } from "../model.ts";
import { inline } from "../text/escape.ts";
import type { Listing } from "./block.ts";
import { button, chunks, deed, selects } from "./buttons.ts";

const PLACEHOLDERS = { text: undefined, number: "A number", date: "YYYY-MM-DD" };
const SEEN_BY_ALL = "The channel may see what you type. For a private search, press My view first.";

type TypedFilter = Exclude<Filter, { type: "select" }>;

function setting(changes: [string, string | null][], pagers: string[]): Intent {
  return { type: "look", set: Object.fromEntries([...pagers.map((param) => [param, null]), ...changes]) };
}

export function sortSelects({ sort }: Listing, pagers: string[]): Select[] {
  if (!sort) return [];
  const choices = sort.columns
    .filter(({ sortable }) => sortable)
    .flatMap(({ key, label }) => [
      deed(setting([[sort.param, key]], pagers), `${label} ↑`, "Ascending"),
      deed(setting([[sort.param, `-${key}`]], pagers), `${label} ↓`, "Descending"),
    ]);
  return selects("Sort by…", choices);
}

export function filterSelects(filters: Filter[], pagers: string[]): Select[] {
  const choices = filters.flatMap((filter) => {
    if (filter.type !== "select") return [];
    const { param, label } = filter;
    const all = filter.value === "" ? [] : [deed(setting([[param, null]], pagers), `${label}: all`)];
    const some = filter.options.map((option) =>
      deed(setting([[param, option.value]], pagers), `${label}: ${option.label}`),
    );
    return [...all, ...some];
  });
  return selects("Filter…", choices);
}

function typedButton(label: string, filters: TypedFilter[], pagers: string[], audience: Audience): Button {
  const warning = audience === "shared" ? SEEN_BY_ALL : undefined;
  const boxes = filters.map(({ param, type, label, value }) =>
    labelled(label, warning, textBox(param, { value, placeholder: PLACEHOLDERS[type] })),
  );
  const params = filters.map(({ param }) => param);
  return button(label, { type: "narrow", params, pagers }, { modal: modalOf(label, boxes) });
}

export function searchButtons(search: Setting | undefined, pagers: string[], audience: Audience): Button[] {
  return search ? [typedButton("Search", [{ ...search, type: "text", label: "Search" }], pagers, audience)] : [];
}

export function filterButtons(
  filters: Filter[],
  search: Setting | undefined,
  pagers: string[],
  audience: Audience,
): Control[] {
  const typed = chunks(
    filters.filter((filter) => filter.type !== "select"),
    limits.discord.rowItems,
  ).map((some, index) => typedButton(index === 0 ? "Filter" : `Filter (${index + 1})`, some, pagers, audience));
  const active = [...filters, ...(search ? [search] : [])].filter(({ value }) => value !== "");
  const cleared = active.map(({ param }): [string, null] => [param, null]);
  return active.length > 0 ? [...typed, button("Clear filters", setting(cleared, pagers))] : typed;
}

/** What narrows the view now, as a line, since a select cannot show it all. */
export function narrowedBy(filters: Filter[], search: Setting | undefined): string | undefined {
  const said = filters
    .filter(({ value }) => value !== "")
    .map((filter) => {
      const option = filter.type === "select" ? filter.options.find(({ value }) => value === filter.value) : undefined;
      return `${filter.label}: ${option?.label ?? filter.value}`;
    });
  if (search?.value) said.unshift(`“${search.value}”`);
  return said.length > 0 ? `🔎 ${inline(said.join(" · "), limits.views.descriptionLength)}` : undefined;
}

/** A modal takes any text as a date or a number, and the view passes over what it cannot read. */
export function ignoredFilters(filters: Filter[], params: Params): string | undefined {
  const said = filters.flatMap(({ type, label, param, value }) => {
    const isIgnored = (type === "date" || type === "number") && value === "" && params[param];
    return isIgnored ? [`${label} takes ${type === "date" ? "a date like 2027-03-04" : "a number"}.`] : [];
  });
  return said.length > 0 ? `⚠️ ${inline(`Not filtered: ${said.join(" ")}`, limits.views.descriptionLength)}` : undefined;
}
