import * as z from "zod";
import type { ApiRoute } from "../http/api-route.ts";

const BASE = "/workspace/{workspace}/api/v1";
const PARAMETER = /:(\w+)(?:\{[^}]*\})?/g;

const failureSchema = z.object({
  error: z.string().describe("The status in words."),
  message: z.string().describe("What happened, where, and what to do."),
  code: z.string(),
  requestId: z.string(),
  details: z.array(z.object({ field: z.string(), message: z.string(), row: z.int().optional() })).optional(),
  retryAfter: z.number().optional(),
});

type JsonSchema = z.core.JSONSchema.BaseSchema;

/** Turns zod schemas into JSON Schema, and gathers the recursive parts that have to be named. */
class Schemas {
  readonly named: Record<string, JsonSchema> = {};
  readonly #names = new Map<string, string>();

  of(schema: z.ZodType, io: "input" | "output"): JsonSchema {
    const { $schema: _dialect, ...json } = z.toJSONSchema(schema, { io, unrepresentable: "any" });
    const text = JSON.stringify(json);
    if (!text.includes('"$ref":"#')) return json;

    // Zod's references count from the schema's own root, and a document's from the document's.
    const name = this.#names.get(text) ?? `Schema${this.#names.size + 1}`;
    const place = `#/components/schemas/${name}`;
    this.#names.set(text, name);
    this.named[name] = JSON.parse(text.replaceAll('"$ref":"#', `"$ref":"${place}`));
    return { $ref: place };
  }
}

function jsonContent(schema: JsonSchema): object {
  return { content: { "application/json": { schema } } };
}

function operationOf(route: ApiRoute, path: string, schemas: Schemas): object {
  const inPath = [...path.matchAll(/\{(\w+)\}/g)].map(([, name]) => ({
    name,
    in: "path",
    required: true,
    schema: { type: "string" },
  }));
  const { properties = {}, required = [] } = route.query ? schemas.of(route.query, "input") : {};
  const inQuery = Object.entries(properties).map(([name, schema]) => ({
    name,
    in: "query",
    required: required.includes(name),
    schema,
  }));
  const rawBody = route.rawBody && { content: { [route.rawBody]: {} } };

  return {
    summary: route.summary,
    description: route.aliases?.length ? `Also at ${route.aliases.map(templateOf).join(", ")}.` : undefined,
    tags: [route.path.replace(/^\/(_\/(api\/)?)?/, "").split("/")[0]],
    parameters: [...inPath, ...inQuery],
    requestBody: route.body ? jsonContent(schemas.of(route.body, "input")) : rawBody,
    security: route.open ? [] : undefined,
    responses: {
      [route.status ?? (route.answer ? 200 : "2XX")]: {
        description: "Success",
        ...(route.answer && jsonContent(schemas.of(route.answer, "output"))),
      },
      default: { $ref: "#/components/responses/Failure" },
    },
  };
}

function templateOf(path: string): string {
  return path.replace(PARAMETER, "{$1}");
}

/** An OpenAPI 3.1 description of the routes, from the schemas that validate them. */
export function describeApi(routes: readonly ApiRoute[]): object {
  const schemas = new Schemas();
  const paths: Record<string, Record<string, object>> = {};
  for (const route of routes) {
    const path = templateOf(route.path.startsWith("/_/") ? route.path : BASE + route.path);
    paths[path] = { ...paths[path], [route.method.toLowerCase()]: operationOf(route, path, schemas) };
  }
  return {
    openapi: "3.1.0",
    info: {
      title: "Quire",
      version: "1",
      description: "Every path below /workspace also answers below /data/workspace.",
    },
    security: [{ token: [] }],
    paths,
    components: {
      securitySchemes: {
        token: { type: "http", scheme: "bearer", description: "The admin token, or an admin user's." },
      },
      responses: { Failure: { description: "Failure", ...jsonContent(schemas.of(failureSchema, "output")) } },
      schemas: schemas.named,
    },
  };
}
