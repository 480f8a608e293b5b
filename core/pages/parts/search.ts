import { limits } from "../../limits/index.ts";
import { queryRecords } from "../../queries/index.ts";
import { type Field, hasType } from "../sources/fields.ts";
import type { Where } from "../sources/source.ts";
import type { Visit } from "../visit.ts";

/** The columns that read as text: text itself, and references to records with a title. */
export function searchedAmong(columns: readonly Field[]): Field[] {
  const hasTextTitle = ({ target }: Field): boolean =>
    target?.collection.properties.some(
      ({ name, type, isSecret }) => name === target.title && type === "string" && !isSecret,
    ) ?? false;
  return columns
    .filter((field) => !field.property || hasType(field, "string") || hasTextTitle(field))
    .slice(0, limits.pages.searchedColumns);
}

/** The records that show this text in any of the columns. */
export async function matching(visit: Visit, columns: readonly Field[], text: string): Promise<Where> {
  return { or: await Promise.all(columns.map((column) => columnMatching(visit, column, text))) };
}

async function columnMatching({ scope }: Visit, { path, target }: Field, text: string): Promise<Where> {
  if (!target) return { [path]: { contains: text } };
  const where = { [`data.${target.title}`]: { contains: text } };
  const { data } = await queryRecords(scope, target.collection.id, {
    where,
    fields: ["id"],
    pageSize: limits.pages.searchedTitles,
  });
  return { [path]: { in: data.map(({ id }) => id) } };
}
