export { type Collection, findProperty, titleField } from "./collection.ts";
export { createCollection } from "./create.ts";
export { type IndexNeed, indexStatements } from "./indexes.ts";
export { findCollection, getCollection, listCollections } from "./load.ts";
export type { Property, PropertyType } from "./property.ts";
