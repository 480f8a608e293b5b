import { type Collection, type Property, titleField } from "../../collections/index.ts";
import { holdsList } from "../../collections/property.ts";
import { isObject, type Json, type JsonObject, own, valueAt } from "../../json.ts";
import type { StoredRecord } from "../../records/index.ts";
import { didYouMean } from "../../suggest.ts";
import type { ShownField } from "../definition/data-source.ts";
import { wrong } from "../report.ts";

/** A field that a definition names, checked against its collection. */
export interface Field extends ShownField {
  label: string;
  /** Its name in a query: `data.total`, or `createdAt`. */
  path: string;
  /** Absent when the collection does not declare it. */
  property?: Property;
  /** For a reference, the collection that it points to and the field that names a record there. */
  target?: { collection: Collection; title: string };
}

const SYSTEM_FIELDS: Property[] = [
  { name: "id", type: "string", label: "ID" },
  { name: "createdAt", type: "datetime", label: "Created" },
  { name: "updatedAt", type: "datetime", label: "Updated" },
  { name: "createdBy", type: "string" },
  { name: "updatedBy", type: "string" },
  { name: "version", type: "number" },
];

const SYSTEM_NAMES = SYSTEM_FIELDS.map(({ name }) => name);

const DATA_PREFIX = "data.";
const PLAIN_PATH = /^[^."\\\p{Cc}]+(?:\.[^."\\\p{Cc}]+)*$/u;

/** `orderNumber` and `order_number` as "Order number". */
export function humanize(name: string): string {
  const words = name
    .replace(
      /(\p{Ll}|\d)(\p{Lu})(?=\p{Ll}|$)/gu,
      (_, before: string, capital: string) => `${before} ${capital.toLowerCase()}`,
    )
    .replace(/[_.-]+/g, " ")
    .trim();
  return words.charAt(0).toUpperCase() + words.slice(1);
}

/** The fields of one collection, as a definition may name them. */
export class Fields {
  readonly collection: Collection;
  readonly #collections: readonly Collection[];

  constructor(collection: Collection, collections: readonly Collection[]) {
    this.collection = collection;
    this.#collections = collections;
  }

  /** Any field, secret or not. A declared property wins over a system field of its name, but for `id`. */
  find(written: string): Field | undefined {
    const isPrefixed = written.startsWith(DATA_PREFIX);
    const name = isPrefixed ? written.slice(DATA_PREFIX.length) : written;
    const { properties, schemaDiscoveryMode } = this.collection;
    const root = properties.find((property) => property.name === name.split(".")[0]);
    const system =
      isPrefixed || (root && name !== "id") ? undefined : SYSTEM_FIELDS.find((property) => property.name === name);
    if (system) return { name, path: name, label: system.label ?? humanize(name), property: system };

    const field = { name, path: DATA_PREFIX + name, label: humanize(name) };
    if (root?.name === name) {
      return {
        ...field,
        label: root.label ?? field.label,
        format: root.format === "currency" ? "currency" : undefined,
        property: root,
        target: this.#targetOf(root),
      };
    }
    const mayExist = root ? root.type === "object" : schemaDiscoveryMode !== "strict";
    return mayExist && PLAIN_PATH.test(name) ? field : undefined;
  }

  require(name: string, at: string): Field {
    const field = this.find(name);
    if (field) return field;
    const names = [...this.collection.properties.map((property) => property.name), ...SYSTEM_NAMES];
    throw wrong(at, `"${this.collection.recordSlug}" has no field "${name}".${didYouMean(name, names)}`);
  }

  /** A field whose values the page will reveal. `types` are those that suit the setting. */
  readable(name: string, at: string, types?: readonly Property["type"][]): Field {
    const field = this.require(name, at);
    if (isSecret(field)) throw wrong(at, `"${name}" is secret, and no page shows a secret. Choose another field.`);
    if (types && field.property && !types.includes(field.property.type)) {
      throw wrong(at, `"${name}" is of type ${field.property.type}. Choose a field of type ${types.join(" or ")}.`);
    }
    return field;
  }

  declared(): Field[] {
    return this.collection.properties.flatMap(({ name }) => this.find(name) ?? []);
  }

  #targetOf(property: Property): Field["target"] {
    const collection = this.#collections.find(({ recordSlug, id }) => [recordSlug, id].includes(property.target ?? ""));
    return collection && { collection, title: property.displayField ?? titleField(collection) ?? "id" };
  }
}

export function isSecret({ property }: Field): boolean {
  return property?.isSecret === true || property?.renderAs === "secret";
}

export function isSystem({ path }: Field): boolean {
  return !path.startsWith(DATA_PREFIX);
}

export function isMany({ property }: Field): boolean {
  return property !== undefined && holdsList(property);
}

export function hasType({ property }: Field, ...types: Property["type"][]): boolean {
  return property !== undefined && types.includes(property.type);
}

export function valueIn(record: StoredRecord, { path }: Pick<Field, "path">): Json {
  return valueAt(record, path.split(".")) ?? null;
}

/** Text as a value of its field's type. What does not convert stays as it is, for the collection to refuse. */
export function fromText(field: Field, text: string): Json {
  if (hasType(field, "number") && text.trim() !== "" && Number.isFinite(Number(text))) return Number(text);
  return hasType(field, "boolean") && (text === "true" || text === "false") ? text === "true" : text;
}

/** The data that sets these fields. One inside an object keeps the rest of that object as `data` has it. */
export function patchOf(values: readonly [Field, Json][], data: JsonObject = {}): JsonObject {
  const patch = new Map<string, Json>();
  for (const [{ name }, value] of values) {
    const [root = "", ...rest] = name.split(".");
    const before = patch.get(root) ?? own(data, root) ?? null;
    patch.set(root, withValue(before, rest, value));
  }
  return Object.fromEntries(patch);
}

function withValue(holder: Json, [step, ...rest]: string[], value: Json): Json {
  if (step === undefined) return value;
  const object = isObject(holder) ? holder : {};
  return { ...object, [step]: withValue(own(object, step) ?? null, rest, value) };
}
