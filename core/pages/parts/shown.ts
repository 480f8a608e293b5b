import type { StoredRecord } from "../../records/index.ts";
import type { Block, Planning } from "../block.ts";
import type { ShownField } from "../definition/data-source.ts";
import { EVERY_FIELD } from "../footprint.ts";
import { type Field, isSecret } from "../sources/fields.ts";
import { type Source, shownFields } from "../sources/source.ts";

/** The fields that a table or a list of fields shows. */
export interface Shown {
  /** Those that are known before any record is read. */
  known: Field[];
  /** It shows whatever fields the records have. */
  isOpen: boolean;
  /** With those that these records bring, when the collection is schemaless and the author listed none. */
  among(records: readonly StoredRecord[]): Field[];
  find(name: string): Field | undefined;
}

export function planShown(
  { at }: Block<unknown>,
  source: Source,
  planning: Planning,
  own: { setting: string; fields: ShownField[] | undefined },
): Shown {
  const { fields, collection } = source;
  const listed = own.fields?.length
    ? shownFields(planning.report, fields, own.fields, `${at}.config.${own.setting}`)
    : undefined;
  const known = listed ?? source.shown;
  const isOpen =
    !listed && !source.listed && collection.schemaDiscoveryMode !== "strict" && collection.properties.length === 0;
  planning.footprint.shows(source, known);
  if (isOpen) planning.footprint.showsNames(collection, source.at, [EVERY_FIELD]);

  function find(name: string): Field | undefined {
    const field = known.find((shown) => shown.name === name) ?? (isOpen ? fields.find(`data.${name}`) : undefined);
    return field && !isSecret(field) ? field : undefined;
  }

  function among(records: readonly StoredRecord[]): Field[] {
    if (!isOpen) return known;
    return [...new Set(records.flatMap(({ data }) => Object.keys(data)))].flatMap((name) => find(name) ?? []);
  }

  return { known, isOpen, among, find };
}
