import { type Collection, listCollections } from "../../../core/collections/index.ts";
import { humanize } from "../../../core/pages/sources/fields.ts";
import type { Scope } from "../../../core/scope.ts";
import type { Option } from "../../../core/view/inputs.ts";

export async function collectionOptions(scope: Scope): Promise<Option[]> {
  return (await listCollections(scope)).map(({ recordSlug, name }) => ({ value: recordSlug, label: name }));
}

/** The declared fields that may be shown. */
export function fieldOptions({ properties }: Pick<Collection, "properties">): Option[] {
  return properties
    .filter(({ isSecret }) => !isSecret)
    .map(({ name, label }) => ({ value: name, label: label ?? humanize(name) }));
}
