import type { JsonObject } from "../../../core/json.ts";
import { type Kind, resourceKind } from "../kind.ts";

const resource = resourceKind({
  noun: "collection",
  path: "collections",
  route: "/collections",
  nameField: "recordSlug",
  fields: {
    name: undefined,
    description: null,
    schemaDiscoveryMode: "strict",
    status: "active",
    enableVersioning: true,
    defaultSearchField: null,
    defaultTtlSeconds: null,
    properties: [],
    indexes: [],
  },
});

export const collections: Kind = {
  ...resource,
  async reserve(site, { name, content }): Promise<void> {
    // References are left for `save`, when their targets exist. The other fields are what those may display.
    const properties = Array.isArray(content.properties) ? (content.properties as (JsonObject | null)[]) : [];
    const placeholders = properties.map((property) =>
      property?.type === "reference" ? { name: property.name ?? null, type: "string" } : property,
    );
    await resource.save(site, { name, content: { ...content, properties: placeholders, indexes: [] } }, false);
  },
};
