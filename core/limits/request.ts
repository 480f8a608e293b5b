import { MB, SECOND } from "./units.ts";

export const request = {
  /** A JSON body, unless its route states its own limit. */
  bodyBytes: 2 * MB,
  /** How long the rest of an oversized body is discarded after its refusal has been sent. */
  lingerMs: SECOND,
  /** Arrays and objects within each other, in any JSON body. */
  jsonDepth: 64,
  /** The part of a URL after the `?`. */
  queryStringLength: 4096,
  /** Items on a page of a list, unless it asks for another number. */
  defaultPageSize: 50,
  /** Items on a page of a list. */
  pageSize: 500,
  /** The name of a workspace, collection, page, function or user. */
  nameLength: 200,
  /** A slug. */
  slugLength: 64,
} as const;
