import { MB } from "./units.ts";

export const request = {
  /** A JSON body, unless its route states its own limit. */
  bodyBytes: 2 * MB,
  /** Arrays and objects within each other, in any JSON body. */
  jsonDepth: 64,
  queryStringLength: 4096,
  defaultPageSize: 50,
  pageSize: 500,
  nameLength: 200,
  slugLength: 64,
} as const;
