import { isSameJson } from "../json.ts";
import { type Collection, enforcedProperties, findProperty } from "./collection.ts";
import type { Property } from "./property.ts";

/** A change to a collection's definition. */
export interface Revision {
  before: Collection;
  after: Collection;
  /** Fields whose values will be erased. */
  dropped: readonly string[];
  /** Fields that will be given their default where they have no value. */
  filled: readonly Property[];
}

/** Settings that say nothing of which values may be stored. */
const HARMLESS = ["label", "description", "format", "renderAs", "indexed", "immutable", "displayField", "default"];

function rulesOf(collection: Collection, name: string): object | undefined {
  const property = enforcedProperties(collection).find((one) => one.name === name);
  return property && Object.fromEntries(Object.entries(property).filter(([setting]) => !HARMLESS.includes(setting)));
}

export function changedProperties({ before, after, dropped }: Revision): Property[] {
  return enforcedProperties(after).filter(
    ({ name }) => dropped.includes(name) || !isSameJson(rulesOf(before, name), rulesOf(after, name)),
  );
}

/** Whether records may hold fields that the new definition refuses. */
export function closesFields({ before, after }: Revision): boolean {
  if (after.schemaDiscoveryMode !== "strict") return false;
  return before.schemaDiscoveryMode !== "strict" || before.properties.some(({ name }) => !findProperty(after, name));
}

export function secrecyChanges({ before, after, dropped }: Revision): string[] {
  const isSecret = (collection: Collection, name: string): boolean => findProperty(collection, name)?.isSecret ?? false;
  const names = new Set([...before.properties, ...after.properties].map(({ name }) => name));
  return [...names].filter((name) => isSecret(before, name) !== isSecret(after, name) && !dropped.includes(name));
}

/** Whether any record could be at odds with the new definition. */
export function affectsRecords(revision: Revision): boolean {
  return closesFields(revision) || secrecyChanges(revision).length > 0 || changedProperties(revision).length > 0;
}
