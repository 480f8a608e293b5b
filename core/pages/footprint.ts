import type { AccessPolicy } from "../access.ts";
import type { Collection } from "../collections/index.ts";
import type { SortKey } from "./definition/data-source.ts";
import type { Field } from "./sources/fields.ts";
import type { Source } from "./sources/source.ts";

/** Stands for the fields of a schemaless collection, which nobody can list ahead. */
export const EVERY_FIELD = "*";

/** What a page touches. Warnings, indexes and live updates are all made from it. */
export class Footprint {
  /** By collection id: the fields whose values reach a reader. */
  readonly reads = new Map<string, { collection: Collection; at: string; fields: Set<string> }>();
  readonly writes: { at: string; effect: string; policy: AccessPolicy }[] = [];
  readonly listings: { source: Source; sort?: SortKey[]; equal?: Field }[] = [];
  readonly triggers: { at: string; kind: "trigger" | "function"; ref: string }[] = [];
  readonly sources: Source[] = [];

  /** Showing a reference shows the title of what it points to, too. */
  shows({ collection, at }: Source, fields: readonly (Field | undefined)[]): void {
    this.showsNames(collection, at, []);
    for (const field of fields) {
      if (field) this.showsNames(collection, at, [field.name]);
      if (field?.target) this.showsNames(field.target.collection, at, [field.target.title]);
    }
  }

  showsNames(collection: Collection, at: string, names: readonly string[]): void {
    const read = this.reads.get(collection.id) ?? { collection, at, fields: new Set<string>() };
    for (const name of names) read.fields.add(name);
    this.reads.set(collection.id, read);
  }
}
