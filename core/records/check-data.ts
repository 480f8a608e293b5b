import { type Collection, enforcedProperties, findProperty } from "../collections/collection.ts";
import { valueSchema } from "../collections/field-types/index.ts";
import { EXPANDED, type Property } from "../collections/property.ts";
import { type ErrorDetail, invalid } from "../errors.ts";
import { isSameJson, type Json, type JsonObject, own } from "../json.ts";
import { limits } from "../limits/index.ts";
import { SECRET_MASK } from "../secrets.ts";
import { didYouMean } from "../suggest.ts";
import { fieldPath } from "../validate.ts";

/** A value in its stored form, and what is wrong with it. `undefined` is a field that is absent. */
export function checkValue(
  property: Property,
  value: Json | undefined,
): { value: Json | undefined; problems: ErrorDetail[] } {
  const field = `data.${property.name}`;
  if (value === undefined || value === null) {
    const isAllowed = value === undefined ? !property.required : (property.nullable ?? !property.required);
    return {
      value,
      problems: isAllowed ? [] : [{ field, message: property.required ? "is required" : "must not be null" }],
    };
  }
  if (property.isSecret && value === SECRET_MASK) return { value, problems: [] };
  const parsed = valueSchema(property).safeParse(value);
  if (parsed.success) return { value: parsed.data, problems: [] };
  const issues = parsed.error.issues.slice(0, limits.data.problems);
  return { value, problems: issues.map(({ path, message }) => ({ field: fieldPath(path, field), message })) };
}

export function withDefaults({ properties }: Collection, given: JsonObject): JsonObject {
  const data = { ...given };
  for (const property of properties) {
    if (property.default !== undefined && own(data, property.name) === undefined)
      data[property.name] = property.default;
  }
  return data;
}

/** Checks a record's whole data, and returns it as it will be stored. `before` is what it replaces. */
export function checkData(collection: Collection, given: JsonObject, before: JsonObject = {}): JsonObject {
  // A record that was read with its references expanded may be sent back as it is.
  const { [EXPANDED]: _expanded, ...data } = given;
  const problems = undeclared(collection, given);

  for (const property of enforcedProperties(collection)) {
    const { name, immutable, isSecret } = property;
    const previous = own(before, name) ?? null;
    const checked = checkValue(property, own(data, name));
    problems.push(...checked.problems);
    if (checked.value !== undefined) data[name] = checked.value;

    if (immutable && previous !== null && !isSameJson(previous, checked.value)) {
      problems.push({ field: `data.${name}`, message: "cannot be changed once it is set" });
    }
    if (isSecret && checked.value === SECRET_MASK && previous === null) {
      problems.push({ field: `data.${name}`, message: "is the mask, but there is no stored secret for it to keep" });
    }
  }
  if (problems.length > 0) throw invalid(...problems.slice(0, limits.data.problems));
  return data;
}

function undeclared(collection: Collection, data: JsonObject): ErrorDetail[] {
  if (Object.hasOwn(data, "__proto__")) return [{ field: "data.__proto__", message: "is a reserved name" }];
  if (collection.schemaDiscoveryMode !== "strict") return [];
  const unknown = Object.keys(data).filter((name) => name !== EXPANDED && !findProperty(collection, name));
  return unknown.slice(0, limits.data.problems).map((name) => {
    const hint = didYouMean(
      name,
      collection.properties.map((property) => property.name),
    );
    return { field: `data.${name}`, message: `is not a field of "${collection.recordSlug}".${hint}` };
  });
}
