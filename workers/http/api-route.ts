import type * as z from "zod";
import type { Scope } from "../../core/scope.ts";

type ParamNames<Path extends string> = Path extends `${string}:${infer Rest}`
  ? Rest extends `${infer Name}/${infer Tail}`
    ? Name | ParamNames<Tail>
    : Rest extends `${infer Name}{${string}`
      ? Name
      : Rest
  : never;

interface ApiCall<Path extends string, Body, Query> {
  scope: Scope;
  params: Record<ParamNames<Path>, string>;
  body: Body;
  query: Query;
  /** Its body is unread when the route has no `body` schema. */
  request: Request;
}

/** One route of the API. The same entry validates requests and describes itself in `openapi.json`. */
export interface ApiRoute<Path extends string = string, Body = unknown, Query = unknown> {
  method: "GET" | "POST" | "PUT" | "PATCH" | "DELETE";
  /** Below the workspace's base, such as `/records/:id`. */
  path: Path;
  /** Other paths that mean the same. */
  aliases?: readonly string[];
  summary: string;
  /** The JSON body. A request without one is read as `{}`. */
  body?: z.ZodType<Body>;
  maxBodyBytes?: number;
  /** The media type of a body that the handler reads for itself. */
  rawBody?: string;
  query?: z.ZodType<Query>;
  /** What a successful answer looks like. It describes, and is not checked on each request. */
  answer?: z.ZodType;
  /** 200 unless given; 204 when the handler returns nothing. */
  status?: 201 | 202;
  /** Needs no admin. The handler gets no viewer, and does its own checking. */
  open?: true;
  /** Returns the answer's JSON, or a whole `Response`. */
  handle(call: ApiCall<Path, Body, Query>): Promise<unknown>;
}

/** Types the handler from the route's path and schemas. */
export function route<const Path extends string, Body = undefined, Query = undefined>(
  definition: ApiRoute<Path, Body, Query>,
): ApiRoute {
  return definition;
}
