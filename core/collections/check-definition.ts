import { type ErrorDetail, invalid, messageOf } from "../errors.ts";
import { limits } from "../limits/index.ts";
import { resolveField } from "../queries/fields.ts";
import { tooLarge } from "../streams.ts";
import { didYouMean } from "../suggest.ts";
import { bytesOf } from "../text.ts";
import { type Collection, findProperty } from "./collection.ts";
import { FIELD_TYPES, valueSchema } from "./field-types/index.ts";
import { noSuchCollection, pickCollection } from "./load.ts";
import { compilePattern } from "./pattern.ts";
import type { Property, Rules } from "./property.ts";

type Problems = Generator<[setting: string, message: string]>;

const COMMON_SETTINGS = [
  "name",
  "type",
  "label",
  "description",
  "required",
  "nullable",
  "default",
  "immutable",
  "format",
];
const RANGES = [
  ["minimum", "maximum"],
  ["minLength", "maxLength"],
  ["minItems", "maxItems"],
] as const;

/** Refuses a definition that contradicts itself or `others`. Returns it with each target named by its slug. */
export function checkDefinition(draft: Collection, others: readonly Collection[]): Collection {
  const { definitionBytes } = limits.data;
  if (bytesOf(JSON.stringify(draft)) > definitionBytes) throw tooLarge("The definition", definitionBytes);

  const all = [draft, ...others];
  const details = draft.properties.flatMap((property, index): ErrorDetail[] => {
    const problems = [...checkRules(property)];
    if (problems.length === 0) problems.push(...checkPromises(property), ...checkTarget(property, all));
    if (findProperty(draft, property.name) !== property)
      problems.push(["name", `"${property.name}" is declared twice`]);
    return problems.map(([setting, message]) => ({ field: `properties[${index}].${setting}`, message }));
  });
  if (details.length > 0) throw invalid(...details);
  if (draft.defaultSearchField !== null) resolveField(draft, draft.defaultSearchField, "defaultSearchField");

  const properties = draft.properties.map((property) =>
    property.target ? { ...property, target: pickCollection(all, property.target)?.recordSlug } : property,
  );
  return { ...draft, properties };
}

function* checkRules(rules: Rules): Problems {
  const { type, pattern, items, properties = [] } = rules;
  const settings: readonly string[] = [...COMMON_SETTINGS, ...FIELD_TYPES[type].settings];
  for (const [setting, value] of Object.entries(rules)) {
    if (value !== false && !settings.includes(setting)) yield [setting, `does not apply to the type ${type}`];
  }
  try {
    if (pattern !== undefined) compilePattern(pattern);
  } catch (error) {
    yield ["pattern", messageOf(error)];
  }

  const ofType = valueSchema(type === "array" ? { type: items?.type ?? "string" } : { type });
  for (const setting of ["minimum", "maximum", "enum", "not"] as const) {
    if (!settings.includes(setting)) continue;
    const wrong = [rules[setting] ?? []].flat().find((value) => !ofType.safeParse(value).success);
    if (wrong !== undefined) yield [setting, `${JSON.stringify(wrong)} is not a value of this type`];
  }
  for (const [low, high] of RANGES) {
    const [from, to] = [rules[low], rules[high]];
    if (from !== undefined && to !== undefined && from > to) yield [low, `is greater than ${high}`];
  }

  if (items) yield* within("items", checkRules(items));
  for (const [index, member] of properties.entries()) yield* within(`properties[${index}]`, checkRules(member));
}

function* within(place: string, problems: Problems): Problems {
  for (const [setting, message] of problems) yield [`${place}.${setting}`, message];
}

function* checkPromises(property: Property): Problems {
  for (const setting of ["isUnique", "indexed", "default", "enum"] as const) {
    if (property.isSecret && property[setting]) yield [setting, "cannot be combined with isSecret"];
  }
  for (const setting of ["isUnique", "indexed"] as const) {
    if (property.isArray && property[setting]) yield [setting, "cannot be combined with isArray"];
  }
  const mayBeNull = property.nullable ?? !property.required;
  if (property.default === null) {
    if (!mayBeNull) yield ["default", "cannot be null, since the field may not be"];
  } else if (property.default !== undefined) {
    const problem = valueSchema(property).safeParse(property.default).error?.issues[0];
    if (problem) yield ["default", problem.message];
  }
  if (property.onDelete === "set_null") {
    const canLoseTarget = !property.immutable && (property.isArray ? !property.minItems : mayBeNull);
    if (!canLoseTarget) yield ["onDelete", "cannot be set_null on a field that is immutable or may not be empty"];
  }
}

function* checkTarget({ type, target, displayField }: Property, collections: readonly Collection[]): Problems {
  if (type !== "reference") return;
  const collection = pickCollection(collections, target ?? "");
  if (!collection) {
    yield ["target", target ? noSuchCollection(collections, target) : "is required: the slug of a collection"];
    return;
  }
  if (displayField === undefined) return;
  const shown = findProperty(collection, displayField);
  if (shown?.isSecret) yield ["displayField", "must not be a secret field"];
  if (!shown && collection.schemaDiscoveryMode === "strict") {
    const names = collection.properties.map(({ name }) => name);
    yield ["displayField", `"${target}" has no field "${displayField}".${didYouMean(displayField, names)}`];
  }
}
