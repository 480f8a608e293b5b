import type { JsonObject } from "../../core/json.ts";
import { call, listAll, type Site } from "../site.ts";

/** A definition as a file holds it. */
export interface Wanted {
  name: string;
  content: JsonObject;
}

/** A definition as the site holds it, in the form that its file would have. */
export interface Stored extends Wanted {
  id: string;
}

/** One kind of definition: where its files are, and how the API reads and writes it. */
export interface Kind {
  /** "collection", as in "create collection orders". */
  noun: string;
  /** Below `workspace/`: a folder with a file for each, or the one file of a kind that has only one. */
  path: string;
  /** The field that a file may set when its own name will not do. */
  nameField?: string;
  /** A field that is kept beside the JSON, in a `.js` file of the same name. */
  codeField?: string;
  list(site: Site): Promise<Stored[]>;
  /** Makes a new one exist, bare, so that those which name each other can be saved in any order. */
  reserve?(site: Site, wanted: Wanted): Promise<void>;
  /** Returns warnings, if it has any. */
  save(site: Site, wanted: Wanted, exists: boolean): Promise<string[]>;
  remove(site: Site, stored: Stored): Promise<void>;
}

/** The listed fields of an API object, less those that only say their default. */
export function fieldsOf(object: JsonObject, defaults: Record<string, unknown>): JsonObject {
  const fields = Object.keys(defaults).map((name) => [name, object[name]] as const);
  const isSaid = ([name, value]: (typeof fields)[number]): boolean =>
    value !== undefined && JSON.stringify(value) !== JSON.stringify(defaults[name]);
  return Object.fromEntries(fields.filter(isSaid)) as JsonObject;
}

interface Resource extends Pick<Kind, "noun" | "path" | "codeField"> {
  route: string;
  nameField: string;
  /** Every field that a file may hold, with what leaving it out means (`undefined` when it has no default). */
  fields: Record<string, unknown>;
}

/** A kind whose routes are plain create, list, patch and delete. */
export function resourceKind({ route, fields, ...kind }: Resource): Kind {
  const routeOf = (name: string): string => `${route}/${encodeURIComponent(name)}`;
  return {
    ...kind,
    async list(site): Promise<Stored[]> {
      return (await listAll<JsonObject>(site, route)).map((item) => {
        const name = String(item[kind.nameField]);
        return { id: String(item.id ?? name), name, content: fieldsOf(item, fields) };
      });
    },
    async save(site, { name, content }, exists): Promise<string[]> {
      // The defaults are sent too, so that taking a field out of a file takes it off the site.
      const body = { ...fields, name, ...content, [kind.nameField]: name };
      await (exists ? call(site, "PATCH", routeOf(name), body) : call(site, "POST", route, body));
      return [];
    },
    remove: (site, { name }) => call(site, "DELETE", routeOf(name)),
  };
}
