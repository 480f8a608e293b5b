import { findProperty, getCollection, type Property, titleField } from "../collections/index.ts";
import { isObject, own } from "../json.ts";
import { limits } from "../limits/index.ts";
import { fold } from "../queries/fold.ts";
import { walkRecords } from "../queries/index.ts";
import type { ImportRow } from "../records/index.ts";
import { idsIn } from "../records/json.ts";
import type { Scope } from "../scope.ts";
import { type Problem, tidy } from "./cells/reading.ts";
import { quoted } from "./warnings.ts";

const ID = /^[\da-f]{8}(?:-[\da-f]{4}){3}-[\da-f]{12}$/i;
const LONGEST_TITLE = 200;

/** Ids by title, in one case. Null where records share a title. */
type Titles = Map<string, string | null>;

function titleKey(title: string): string {
  return fold(tidy(title));
}

/** Turns titles in reference columns into ids. Whether an id exists is checked later, for all rows at once. */
export class References {
  readonly #scope: Scope;
  readonly #properties: readonly Property[];
  readonly #titles = new Map<Property, Titles | undefined>();
  #room: number = limits.csv.titles;

  constructor(scope: Scope, properties: readonly Property[]) {
    this.#scope = scope;
    this.#properties = properties.filter(({ type }) => type === "reference");
  }

  async resolve(rows: ImportRow[]): Promise<ImportRow[]> {
    for (const property of this.#properties) {
      const { name: field } = property;
      for (const [index, item] of rows.entries()) {
        if (!("data" in item) || !isObject(item.data)) continue;
        const given = own(item.data, field);
        const names = idsIn(given);
        if (names.every((name) => ID.test(name))) continue;
        if (!this.#titles.has(property)) this.#titles.set(property, await this.#load(property));

        const found = names.map((name) => this.#find(property, name));
        const problems = found.flatMap((one) => (typeof one === "string" ? [] : [{ field, message: one.problem }]));
        const ids = found.filter((one) => typeof one === "string");
        if (problems.length > 0) rows[index] = { row: item.row, problems };
        else item.data[field] = Array.isArray(given) ? ids : (ids[0] ?? null);
      }
    }
    return rows;
  }

  #find(property: Property, name: string): string | Problem {
    if (ID.test(name.trim())) return name.trim();
    const titles = this.#titles.get(property);
    if (!titles) {
      const cause = `"${property.target}" has more records than the limit of ${limits.csv.titles} that are found by title`;
      return { problem: `${quoted(name)} is not an id, and ${cause}. Use ids.` };
    }
    const id = titles.get(titleKey(name));
    if (id === null) return { problem: `${quoted(name)} names several records of "${property.target}". Use the id.` };
    return id ?? name;
  }

  /** Reads the target once, which keeps time linear whether or not its title has an index. */
  async #load({ target = "", displayField }: Property): Promise<Titles | undefined> {
    const collection = await getCollection(this.#scope, target);
    const shown = displayField ?? titleField(collection);
    const titles: Titles = new Map();
    if (shown === undefined || findProperty(collection, shown)?.isSecret) return titles;
    for await (const { data: records } of walkRecords(this.#scope, collection.id, { fields: [`data.${shown}`] })) {
      this.#room -= records.length;
      if (this.#room < 0) return undefined;
      for (const { id, data } of records) {
        const key = titleKey(String(own(data, shown) ?? ""));
        if (key.length <= LONGEST_TITLE) titles.set(key, titles.has(key) ? null : id);
      }
    }
    return titles;
  }
}
