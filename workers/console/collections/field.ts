import { FIELD_TYPES } from "../../../core/collections/field-types/index.ts";
import {
  type Collection,
  findProperty,
  getCollection,
  type Property,
  type PropertyType,
} from "../../../core/collections/index.ts";
import { propertySchema } from "../../../core/collections/property.ts";
import { updateCollection } from "../../../core/collections/update.ts";
import { QuireError } from "../../../core/errors.ts";
import type { JsonObject } from "../../../core/json.ts";
import { validate } from "../../../core/validate.ts";
import type { Option } from "../../../core/view/inputs.ts";
import type { View } from "../../../core/view/view.ts";
import { savingPart } from "../kit/errors.ts";
import { form, typedIn } from "../kit/form.ts";
import { column } from "../kit/layout.ts";
import { collectionOptions } from "../kit/options.ts";
import { at, type Done, type Ui } from "../kit/ui.ts";
import { labelled } from "../kit/values.ts";
import { hinted } from "../settings/index.ts";
import type { Hint } from "../settings/setting.ts";
import { routeOf, trailInto } from "./frame.ts";

export const TYPE_LABELS: Record<PropertyType, string> = {
  string: "Text",
  number: "Number",
  boolean: "Yes or no",
  date: "Date",
  datetime: "Date and time",
  reference: "Reference",
  file: "File",
  array: "List",
  object: "Object",
};

const FORM = "field";
const MORE = "More rules";
const TYPES = Object.keys(TYPE_LABELS) as PropertyType[];
const TYPED_SETTINGS = new Set<string>(TYPES.flatMap((type) => FIELD_TYPES[type].settings));

function appliesTo(type: PropertyType, setting: string): boolean {
  return !TYPED_SETTINGS.has(setting) || FIELD_TYPES[type].settings.some((own) => own === setting);
}

/** Every setting of this type. One that has no hint of its own still gets an input. */
function hintsFor(type: PropertyType, targets: Option[]): Record<string, Hint> {
  const one = { type: type === "number" || type === "boolean" ? type : "string" };
  const many = { type: "array", items: one };
  const hints: Record<string, Hint> = {
    label: { help: "What people see. Made from the name unless given." },
    type: { options: labelled(TYPE_LABELS) },
    target: { label: "Points to", options: targets, required: true },
    enum: { label: "Choices", schema: many, lines: 3, help: "One on each line. Without any, every value is allowed." },
    required: { tick: true },
    isArray: { label: "Holds several", tick: true },
    isUnique: { label: "Unique", tick: true },
    description: { fold: MORE, help: "Shown under its input." },
    default: { fold: MORE, schema: type === "array" || type === "object" ? {} : one },
    format: { fold: MORE, options: labelled({ currency: "Currency" }) },
    immutable: { fold: MORE, label: "Cannot be changed once set", tick: true },
    isSecret: { fold: MORE, label: "Secret: stored encrypted, and never shown", tick: true },
    indexed: { fold: MORE, tick: true },
    not: { fold: MORE, label: "Forbidden values", schema: many, lines: 2 },
    minimum: { fold: MORE, schema: one },
    maximum: { fold: MORE, schema: one },
    items: { fold: MORE, schema: {}, placeholder: '{"type": "string"}' },
    properties: { fold: MORE, schema: {}, placeholder: '[{"name": "city", "type": "string"}]' },
  };
  for (const setting of FIELD_TYPES[type].settings) hints[setting] ??= { fold: MORE };
  return Object.fromEntries(Object.entries(hints).filter(([setting]) => appliesTo(type, setting)));
}

async function fieldView(ui: Ui, collection: Collection, property?: Property): Promise<View> {
  const typed = typedIn(ui, FORM)?.type?.[0];
  const type = TYPES.find((known) => known === typed) ?? property?.type ?? "string";
  const index = property ? collection.properties.indexOf(property) : collection.properties.length;
  const fields = routeOf(collection, "fields");

  async function run(value: JsonObject): Promise<Done> {
    const kept = Object.entries(value).filter(([setting]) => appliesTo(type, setting));
    const edited = validate(propertySchema, Object.fromEntries(kept));
    const change = ({ properties }: Collection): { properties: Property[] } => ({
      properties: property
        ? properties.map((old) => (old.name === property.name ? edited : old))
        : [...properties, edited],
    });
    await savingPart(`properties[${index}]`, () => updateCollection(ui.scope, collection.id, change));
    return { message: property ? "Field saved." : "Field added.", goTo: at(ui, fields) };
  }
  const hints = {
    ...(!property && { name: { placeholder: "dueDate", help: "Its name in code. It cannot be changed later." } }),
    ...hintsFor(type, await collectionOptions(ui.scope)),
  };
  const settings = hinted(propertySchema, property ?? { type: "string" }, hints);
  const submit = [{ label: property ? "Save" : "Add field", run }];
  return {
    title: property?.name ?? "New field",
    breadcrumbs: trailInto(ui, collection, ["Fields", fields]),
    sections: column(form(ui, { id: FORM, live: true, settings, basis: property, submit })),
  };
}

export async function newField(ui: Ui, ref: string): Promise<View> {
  return fieldView(ui, await getCollection(ui.scope, ref));
}

export async function editField(ui: Ui, ref: string): Promise<View> {
  const { name = "" } = ui.params;
  const collection = await getCollection(ui.scope, ref);
  const property = findProperty(collection, name);
  if (!property) throw new QuireError("NOT_FOUND", `"${collection.recordSlug}" has no field "${name}".`);
  return fieldView(ui, collection, property);
}
