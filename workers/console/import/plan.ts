import { type CollectionInput, collectionInputSchema } from "../../../core/collections/collection.ts";
import type { Collection, Property } from "../../../core/collections/index.ts";
import type { CsvOptions, Proposal } from "../../../core/csv/index.ts";
import { humanize } from "../../../core/pages/sources/fields.ts";
import { slugFrom } from "../../../core/slug.ts";
import { validate } from "../../../core/validate.ts";
import type { Option } from "../../../core/view/inputs.ts";
import { TYPE_LABELS } from "../collections/field.ts";
import { labelled } from "../kit/values.ts";
import { only, schemaOf, settingsOf } from "../settings/index.ts";
import { type Hint, including, type Schema, type Setting } from "../settings/setting.ts";

const COLUMNS = "Columns";
const SKIP = "~skip";
const CHOICE = "~choice";

/** Where the rows go, and how they are read. */
export interface Plan {
  target: string | CollectionInput;
  options: CsvOptions;
}

interface ColumnChoice extends Pick<Hint, "help"> {
  header: string;
  options: Option[];
  chosen: string;
}

/** A dropdown for each column, read as what is chosen for each. */
function columnSettings(columns: ColumnChoice[]): Setting<string[]> {
  const nameOf = (index: number): string => `column${index + 1}`;
  const byName = <Value>(make: (column: ColumnChoice) => Value): Record<string, Value> =>
    Object.fromEntries(columns.map((column, index) => [nameOf(index), make(column)]));
  const hints = byName<Hint>(({ header, options, help }) => ({
    ...{ label: header || "No header", help, fold: COLUMNS, required: true },
    options: [...options, { value: SKIP, label: "Leave out" }],
  }));
  const schema = { type: "object", properties: byName<Schema>(() => ({ type: "string" })) };
  const { inputs, read } = settingsOf(
    schema,
    byName(({ chosen }) => chosen),
    { hints },
  );
  return { inputs, read: (values) => Object.values(read(values)).map(String) };
}

function typeChoice({ header, type, samples, choices }: Proposal["columns"][number]): ColumnChoice {
  const types = { ...(choices && { [CHOICE]: "One of a few choices" }), [type]: TYPE_LABELS[type], string: "Text" };
  // A single choice would leave nothing else to enter.
  const chosen = choices && choices.length > 1 ? CHOICE : type;
  return { header, options: labelled(types), chosen, help: (choices ?? samples).join(" · ") };
}

function retyped(proposed: Property, chosen: string | undefined, choices: string[] | undefined): Property[] {
  const { name, label } = proposed;
  if (chosen === SKIP) return [];
  if (chosen === CHOICE) return [{ name, label, type: "string", enum: choices }];
  return [chosen === proposed.type ? proposed : { name, label, type: "string" }];
}

/** A new collection's name, and a type for each column. */
export function newCollectionSettings({ collection, columns }: Proposal, name: string): Setting<Plan> {
  const naming = settingsOf(
    only(schemaOf(collectionInputSchema), ["name"]),
    { name },
    { hints: { name: { label: "Collection name" } } },
  );
  const types = columnSettings(columns.map(typeChoice));
  return {
    inputs: [...naming.inputs, ...types.inputs],
    read(values) {
      const chosen = types.read(values);
      const properties = (collection.properties ?? []).flatMap((property, index) =>
        retyped(property, chosen[index], columns[index]?.choices),
      );
      const named = validate(collectionInputSchema, { ...naming.read(values), properties });
      const target = { ...named, recordSlug: slugFrom(named.name) || collection.recordSlug };
      return { target, options: { unknownColumns: "ignore" } };
    },
  };
}

/** A field of an existing collection for each column. */
export function mappingSettings(
  collection: Collection,
  columns: { header: string; field: string | null }[],
): Setting<Plan> {
  const options = collection.properties.map(({ name, label }) => ({ value: name, label: label ?? humanize(name) }));
  const fields = columnSettings(
    columns.map(({ header, field }) => ({
      header,
      options: including(options, field ? [field] : []),
      chosen: field ?? SKIP,
    })),
  );
  return {
    inputs: fields.inputs,
    read(values) {
      const changed = fields.read(values).flatMap((field, index) => {
        const isAsMatched = field === (columns[index]?.field ?? SKIP);
        return isAsMatched ? [] : [[`#${index + 1}`, field === SKIP ? null : field]];
      });
      return { target: collection.id, options: { unknownColumns: "ignore", columns: Object.fromEntries(changed) } };
    },
  };
}
