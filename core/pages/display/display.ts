import { findFiles, signedFileUrl } from "../../files/index.ts";
import type { StoredRecord } from "../../records/index.ts";
import { idsIn } from "../../records/json.ts";
import { formatValue } from "../../view/format.ts";
import type { Value } from "../../view/values.ts";
import { type Field, hasType, valueIn } from "../sources/fields.ts";
import type { Rows } from "../sources/read.ts";
import type { Visit } from "../visit.ts";
import { displayValue, type Names } from "./value.ts";

/** Turns the fields of some records into what a reader sees. */
export interface Display {
  value(record: StoredRecord, field: Field): Value;
  /** Formatted for the reader. Empty when there is no value, or no field. */
  text(record: StoredRecord, field: Field | undefined): string;
}

export async function displayOf(
  visit: Visit,
  fields: readonly Field[],
  { records, titles }: Pick<Rows, "records" | "titles">,
): Promise<Display> {
  const names = { titles, files: await linkFiles(visit, fields, records) };
  const value: Display["value"] = (record, field) => displayValue(field, valueIn(record, field), names);
  return {
    value,
    text(record, field) {
      const shown = field && value(record, field);
      return !shown || shown.type === "empty" ? "" : formatValue(shown, visit.request);
    },
  };
}

/** Only a file in a shown field of a shown record gets a link, and the link is for this viewer. */
async function linkFiles(
  { scope, request }: Visit,
  fields: readonly Field[],
  records: StoredRecord[],
): Promise<Names["files"]> {
  const ids = fields
    .filter((field) => hasType(field, "file"))
    .flatMap((field) => records.flatMap((record) => idsIn(valueIn(record, field))));
  if (ids.length === 0) return undefined;
  const linked = [...(await findFiles(scope, ids)).values()].map(async (file) => {
    const url = file.isPublic ? file.url : await signedFileUrl(scope, file, { forAnyone: request.hasNoSession });
    return [file.id, { type: "file", name: file.name, url, bytes: file.size }] as const;
  });
  return new Map(await Promise.all(linked));
}
