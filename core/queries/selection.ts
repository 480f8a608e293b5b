import type { Collection } from "../collections/collection.ts";
import { allOf, anyOf, literal, type Sql, sql } from "../db/sql.ts";
import { QuireError } from "../errors.ts";
import { limits } from "../limits/index.ts";
import { SECRET_MASK } from "../secrets.ts";
import { type Field, fieldOf, ID, IS_UNEXPIRED, NOW, resolveField, undeletedIn } from "./fields.ts";
import { fold, foldedValue } from "./fold.ts";
import type { Selection } from "./query.ts";
import { compileWhere, type Filter } from "./where.ts";

/** What picks a selection's rows from `records`. */
export function compileSelection(collection: Collection, selection: Selection): Filter {
  const { condition, pinned } = compileWhere(collection, selection.where ?? {});
  const conditions = [visibleIn(collection, selection.deleted), condition];
  // The workspace adds nothing to the collection, but opens the index of ids.
  if (pinned.has(ID.path)) conditions.push(sql`workspace = ${collection.workspaceSlug}`);
  const search = selection.search?.trim();
  if (search) conditions.push(compileSearch(collection, search, selection.searchFields));
  return { condition: allOf(conditions), pinned };
}

function visibleIn(collection: Collection, deleted: Selection["deleted"] = "exclude"): Sql {
  if (deleted === "exclude") return sql`${undeletedIn(collection)} AND ${isUnexpiredIn(collection)}`;
  const all = sql`likely(collection = ${literal(collection.key)})`;
  return deleted === "include" ? all : sql`${all} AND NOT (deleted_at IS NULL AND ${IS_UNEXPIRED})`;
}

/** Expired records are soon swept, so there are seldom any. Then a count needs its index alone, and fetches no row. */
function isUnexpiredIn({ key }: Collection): Sql {
  const hasExpired = sql`EXISTS (SELECT 1 FROM records INDEXED BY records_by_expiry
    WHERE collection = ${literal(key)} AND deleted_at IS NULL AND expires_at <= ${NOW})`;
  return sql`iif(${hasExpired}, ${IS_UNEXPIRED}, 1)`;
}

function compileSearch(collection: Collection, search: string, names: readonly string[] = []): Sql {
  const { searchLength, properties } = limits.data;
  if (search.length > searchLength) {
    throw new QuireError("LIMIT_EXCEEDED", `The search is longer than the limit of ${searchLength} characters.`);
  }
  if (names.length > properties) {
    throw new QuireError("LIMIT_EXCEEDED", `The search names more than the limit of ${properties} fields.`);
  }
  const text = fold(search);
  const { defaultSearchField, schemaDiscoveryMode } = collection;
  const named = names.length === 0 && defaultSearchField !== null ? [defaultSearchField] : names;
  if (named.length === 0 && schemaDiscoveryMode !== "strict") return holdsText(literal("$"), text);

  const fields =
    named.length > 0 ? named.map((name) => resolveField(collection, name, "searchFields")) : textFields(collection);
  return anyOf(fields.map((field) => matches(field, text)));
}

function textFields({ properties }: Collection): Field[] {
  const searched = properties.filter(({ type, isSecret }) => !isSecret && ["string", "array", "object"].includes(type));
  return searched.map(fieldOf);
}

function matches(field: Field, text: string): Sql {
  const { jsonPath, jsonType, isList, type } = field;
  const mayNest = isList || type === "object" || jsonType !== undefined;
  return jsonPath && mayNest ? holdsText(jsonPath, text) : sql`instr(${foldedValue(field)}, ${text}) > 0`;
}

/** Looks at each value within the path, so that JSON's own quotes and the names of fields never match. */
function holdsText(jsonPath: Sql, text: string): Sql {
  return sql`EXISTS (SELECT 1 FROM json_tree(data, ${jsonPath}) AS node
    WHERE node.type IN ('text', 'integer', 'real') AND node.atom <> ${SECRET_MASK}
      AND instr(iif(node.type = 'text', coalesce(json_extract(folded, node.fullkey), lower(node.atom)), node.atom), ${text}) > 0)`;
}
