export {
  type Aggregate,
  type Aggregation,
  aggregateRecords,
  type Group,
  type Grouping,
  type Measure,
  planAggregation,
} from "./aggregate.ts";
export { type Field, locateField, resolveField } from "./fields.ts";
export { jsonQuerySchema, queryFromJson } from "./json-form.ts";
export { checkQuery, type ListMeta, queryRecords, type RecordList, walkRecords } from "./list.ts";
export { type Query, type Selection, type Sort, sortSchema, type Where, whereSchema } from "./query.ts";
export { fillSavedQuery, getSavedQuery, listSavedQueries, type SavedQuery } from "./saved.ts";
export type { Titles } from "./titles.ts";
export { conditionFromText, queryFromUrl } from "./url-form.ts";
