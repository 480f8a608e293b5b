import { type Collection, findCollection, listCollections } from "../../collections/index.ts";
import { checkQuery, getSavedQuery, type SavedQuery, type Where } from "../../queries/index.ts";
import type { Scope } from "../../scope.ts";
import { didYouMean } from "../../suggest.ts";
import { validate } from "../../validate.ts";
import type { Planning } from "../block.ts";
import {
  type Binding,
  type DataSource,
  dataSourceSchema,
  type ShownField,
  type SortKey,
  sortSchema,
  sourceConfigSchema,
} from "../definition/data-source.ts";
import { checkedAt, type Report, wrong } from "../report.ts";
import { type Field, Fields, isSecret, isSystem } from "./fields.ts";
import { allOf } from "./reach.ts";

export type { Where };

interface Variable {
  name: string;
  binding: Binding;
  at: string;
  /** What it must equal. Absent when it fills a saved query's placeholder instead. */
  field?: Field;
  /** The field that it sets in a new record, and that no form may change. */
  fills?: Field;
  /** When it does not resolve it is left out, where any other gives no rows. */
  isOptional?: true;
}

/** A block's data source, checked: which records it may reach, and which of their fields it shows. */
export interface Source {
  at: string;
  collection: Collection;
  fields: Fields;
  mode?: DataSource["mode"];
  /** The fields that the author listed, if any. */
  listed?: ShownField[];
  /** Those, or else every declared field. Never a secret. */
  shown: Field[];
  filter?: Where;
  saved?: SavedQuery;
  variables: Variable[];
  sort: SortKey[];
  /** The author chose that order. */
  isSorted: boolean;
  limit?: number;
}

const NEWEST_FIRST: SortKey[] = [{ field: "createdAt", direction: "desc" }];
const NARROWING_SETTINGS = ["filter", "where", "fields", "variables"];

export async function collectionAt(scope: Scope, ref: string, at: string): Promise<Collection> {
  const collection = await findCollection(scope, ref);
  if (collection) return collection;
  const slugs = (await listCollections(scope)).map(({ recordSlug }) => recordSlug);
  throw wrong(at, `no collection "${ref}".${didYouMean(ref, slugs)}`);
}

export async function planSource(
  { scope, report, footprint }: Pick<Planning, "scope" | "report" | "footprint">,
  given: DataSource,
  at: string,
): Promise<Source> {
  const { config } = given;
  checkSettings(report, given, dataSourceSchema.shape, at);
  checkSettings(report, config, sourceConfigSchema.shape, `${at}.config`);

  const saved =
    given.type === "query" ? await checkedAt(`${at}.ref`, () => getSavedQuery(scope, given.ref)) : undefined;
  const collection = await collectionAt(scope, saved?.collectionId ?? given.ref, `${at}.ref`);
  const fields = new Fields(collection, await listCollections(scope));
  const listed = config.fields?.length ? config.fields : saved?.query.fields?.map((name) => ({ name }));
  const sort = config.sort ?? validate(sortSchema, saved?.query.sort ?? [], `${at}.ref`);
  await checkedAt(`${at}.config.filter`, () => checkQuery(collection, { where: config.filter }));
  await checkedAt(`${at}.config.sort`, () => checkQuery(collection, { sort }));

  const variables = Object.entries({ ...config.variables, ...given.variables }).map(([name, binding]): Variable => {
    const path = `${at}.variables.${name}`;
    const field = saved?.variables.includes(name) ? undefined : fields.readable(name, path);
    const equal = field ?? fields.find(fieldEqualTo(`{{${name}}}`, saved?.query.where) ?? "");
    return { name, binding, at: path, field, fills: equal && !isSystem(equal) ? equal : undefined };
  });
  const unbound = saved?.variables.find((name) => !variables.some((variable) => variable.name === name));
  if (unbound) throw wrong(`${at}.variables`, `the query needs "${unbound}". Add a binding of that name.`);

  const source = {
    at,
    collection,
    fields,
    mode: given.mode ?? config.mode,
    listed,
    shown: listed ? shownFields(report, fields, listed, `${at}.config.fields`) : fields.declared().filter(isNoSecret),
    filter: config.filter,
    saved,
    variables,
    sort: sort.length > 0 ? sort : NEWEST_FIRST,
    isSorted: sort.length > 0,
    limit: config.limit ?? saved?.query.pageSize,
  };
  footprint.sources.push(source);
  return source;
}

export function shownFields(report: Report, fields: Fields, listed: ShownField[], at: string): Field[] {
  return listed.flatMap((entry, index) => {
    const field = fields.require(entry.name, `${at}[${index}]`);
    if (!isSecret(field)) return [{ ...field, ...entry, name: field.name, label: entry.label ?? field.label }];
    report.warn("SECRET_FIELD", `${at}[${index}]`, `"${field.name}" is secret, so it is left out.`);
    return [];
  });
}

function isNoSecret(field: Field): boolean {
  return !isSecret(field);
}

/** An unknown setting is only a warning, unless it was meant to narrow: ignoring that would show too much. */
function checkSettings(report: Report, settings: object, known: object, at: string): void {
  const slip = Object.keys(settings).find(
    (name) => !Object.hasOwn(known, name) && didYouMean(name, NARROWING_SETTINGS),
  );
  if (slip === undefined) report.warnOfUnknown(settings, known, at);
  else throw wrong(`${at}.${slip}`, "is not a known setting. Use config.filter, config.fields or variables.");
}

/** The same source, narrowed to the records whose field equals a binding. */
export function boundBy(source: Source, field: Field, binding: Binding): Source {
  const variable = { name: field.name, binding, at: source.at, field, fills: isSystem(field) ? undefined : field };
  return { ...source, variables: [...source.variables, variable] };
}

/** The same source, narrowed to the records that another of its collection reaches. At most one has a saved query. */
export function narrowedTo(source: Source, outer: Source): Source {
  return {
    ...source,
    filter: allOf(source.filter, outer.filter),
    saved: source.saved ?? outer.saved,
    // Of two that fill one placeholder, the later counts.
    variables: [...source.variables, ...outer.variables],
    sort: outer.sort,
  };
}

/** The fields that a condition holds to one value, whatever else it says. */
export function equalitiesIn(where: Where | undefined): [field: string, value: unknown][] {
  return Object.entries(where ?? {}).flatMap(([name, test]): [string, unknown][] => {
    if (name === "and" && Array.isArray(test)) return test.flatMap(equalitiesIn);
    const value = typeof test === "object" && test !== null ? ((test as Where).eq ?? (test as Where).$eq) : test;
    return value === undefined || name === "not" ? [] : [[name, value]];
  });
}

function fieldEqualTo(placeholder: string, where: Where | undefined): string | undefined {
  return equalitiesIn(where).find(([, value]) => String(value).replaceAll(" ", "") === placeholder)?.[0];
}

export function hasBinding({ variables }: Source, kind: Binding["source"]): boolean {
  return variables.some(({ binding }) => binding.source === kind);
}

export function bindsId({ variables }: Source): boolean {
  return variables.some(({ field }) => field?.path === "id");
}
