import * as z from "zod";
import type { Property } from "../../collections/index.ts";
import type { Json } from "../../json.ts";
import { validate } from "../../validate.ts";
import type { Option } from "../../view/inputs.ts";
import type { Block, Planning } from "../block.ts";
import { dataSourceSchema, fieldEntrySchema, filterSchema, variablesSchema } from "../definition/data-source.ts";
import { choicesOf, optionSchema } from "../filters.ts";
import { wrong } from "../report.ts";
import { type Field, humanize, isSecret, isSystem } from "../sources/fields.ts";
import { planSource, type Source } from "../sources/source.ts";

export const formFieldSchema = fieldEntrySchema({
  type: z
    .string()
    .optional()
    .describe(
      "`textarea`, `email` or `url` for text; or `number`, `boolean`, `date` or `datetime` for an undeclared field.",
    ),
  help: z.string().optional().describe("Shown under the input. The property's description unless given."),
  helpText: z.string().optional().describe("The same as `help`."),
  placeholder: z.string().optional().describe("Shown in the empty input."),
  required: z.boolean().optional().describe("Requires here what the collection leaves optional."),
  readOnly: z.boolean().optional().describe("Shown, and never written."),
  defaultValue: z.json().optional().describe("What a new form starts with."),
  options: z.array(optionSchema).optional().describe("Makes it a dropdown of these choices only."),
  picker: z
    .strictObject({ filter: filterSchema.optional(), variables: variablesSchema.optional() })
    .optional()
    .describe("For a reference: narrows the records that can be seen and chosen."),
});

type Entry = z.output<typeof formFieldSchema>;

export interface FormField extends Field {
  /** Made from the entry when the collection declares none. */
  property: Property;
  type?: string;
  help?: string;
  placeholder?: string;
  required: boolean;
  readOnly?: boolean;
  defaultValue?: Json;
  options?: Option[];
  /** For a reference: the records that may be chosen, and the field that names them. */
  picker?: { source: Source; title: Field };
}

/** A form's inputs. It has none for a field that the server fills, or an object around one, so that no reader can set one. */
export async function planFormFields(block: Block<{ fields?: Entry[] }>, planning: Planning): Promise<FormField[]> {
  const { source, config } = block;
  const at = config.fields?.length ? `${block.at}.config.fields` : `${block.at}.dataSource.config.fields`;
  const isFilled = ({ name }: Field): boolean =>
    source?.variables.some(({ fills }) => fills && `${fills.name}.`.startsWith(`${name}.`)) ?? false;
  const fields: FormField[] = [];
  for (const [index, entry] of (config.fields?.length ? config.fields : usualEntries(source)).entries()) {
    const path = `${at}[${index}]`;
    const field = source?.fields.require(entry.name, path) ?? looseField(entry.name);
    if (isSystem(field))
      planning.report.warn("IGNORED_SETTING", path, `"${field.name}" is set by Quire, so it has no input.`);
    if (isSystem(field) || isFilled(field) || fields.some(({ name }) => name === field.name)) continue;
    fields.push(await planField(field, entry, planning, path));
  }
  if (fields.length === 0 && !source?.collection.properties.length)
    throw wrong(`${block.at}.config.fields`, "must list the form's fields.");
  if (source && block.isSingle)
    planning.footprint.shows(
      source,
      fields.filter((field) => !isSecret(field)),
    );
  return fields;
}

/** With none listed: every declared field, but for secrets that a record can do without. */
function usualEntries(source: Source | undefined): Entry[] {
  if (source?.listed) return source.listed;
  const fields = source?.fields.declared().filter((field) => !isSecret(field) || field.property?.required);
  return fields?.map(({ name }) => ({ name })) ?? [];
}

function looseField(name: string): Field {
  return { name, path: `data.${name}`, label: humanize(name) };
}

const LOOSE_TYPES = ["number", "boolean", "date", "datetime"] as const;

async function planField(field: Field, entry: Entry, planning: Planning, at: string): Promise<FormField> {
  const property = field.property ?? {
    name: field.name,
    type: LOOSE_TYPES.find((type) => type === entry.type) ?? "string",
  };
  return {
    ...field,
    property,
    type: entry.type,
    label: entry.label ?? field.label,
    help: entry.help ?? entry.helpText ?? property.description,
    placeholder: entry.placeholder,
    required: Boolean(entry.required || property.required),
    readOnly: entry.readOnly,
    defaultValue: isSecret(field) ? undefined : (entry.defaultValue ?? property.default),
    options: property.type === "boolean" ? undefined : (entry.options ?? choicesOf(field)),
    picker: field.target && (await planPicker(field.target, entry, planning, `${at}.picker`)),
  };
}

async function planPicker(
  { collection, title }: NonNullable<Field["target"]>,
  { picker }: Entry,
  planning: Planning,
  at: string,
): Promise<FormField["picker"]> {
  const given = { ref: collection.id, config: { filter: picker?.filter, sort: title }, variables: picker?.variables };
  const source = await planSource(planning, validate(dataSourceSchema, given, at), at);
  const field = source.fields.readable(title, at);
  planning.footprint.shows(source, [field]);
  planning.footprint.listings.push({ source });
  return { source, title: field };
}
