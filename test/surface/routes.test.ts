import { Ajv2020 } from "ajv/dist/2020.js";
import { beforeAll, expect, test } from "vitest";
import { useQuire } from "../support/quire.ts";

const quire = useQuire({ app: "app" });
const BASE = "/workspace/{workspace}/api/v1";
let document: any;
const ajv = new Ajv2020({ strict: false, validateFormats: false });

beforeAll(async () => {
  document = await quire.api.as(null).get("/_/openapi.json");
  ajv.addSchema(document, "api");
});

function operations(): { method: string; path: string; operation: any }[] {
  return Object.entries<object>(document.paths).flatMap(([path, methods]) =>
    Object.entries(methods).map(([method, operation]) => ({ method, path, operation })),
  );
}

function schemaAt(path: string, ...steps: string[]) {
  const pointer = ["paths", path, ...steps, "content", "application/json", "schema"];
  return ajv.getSchema(`api#/${pointer.map((step) => encodeURIComponent(step.replaceAll("/", "~1"))).join("/")}`)!;
}

/** `{name, size?}` */
function fieldsOf(content: any): string {
  const given = content?.["application/json"]?.schema ?? {};
  const { properties, required = [] } = given.$ref ? document.components.schemas[given.$ref.split("/").at(-1)] : given;
  return properties
    ? `{${Object.keys(properties)
        .map((name) => (required.includes(name) ? name : `${name}?`))
        .join(", ")}}`
    : "";
}

test("the routes are those in the checked-in report", async () => {
  const entries = operations().map(({ method, path, operation }) => {
    const [status, answer] = Object.entries<any>(operation.responses)[0]!;
    const query = operation.parameters
      .filter((parameter: any) => parameter.in === "query")
      .map(({ name }: any) => name);
    const lines = [
      `${path.replace(BASE, "")} ${method.toUpperCase()}${operation.security ? " (open)" : ""}`,
      operation.description,
      query.length > 0 && `query ${query.join(", ")}`,
      operation.requestBody && `body ${fieldsOf(operation.requestBody.content)}`,
      `${status} ${fieldsOf(answer.content)}`,
    ];
    return lines
      .filter(Boolean)
      .map((line) => line.trim())
      .join("\n  ");
  });
  await expect(`${entries.sort().join("\n")}\n`).toMatchFileSnapshot("routes.txt");
});

test("every request schema compiles, and judges a body as the route does", async () => {
  const withBodies = operations().filter(({ operation }) => operation.requestBody?.content["application/json"]?.schema);
  expect(withBodies.length).toBeGreaterThan(30);
  for (const { method, path } of withBodies) expect(schemaAt(path, method, "requestBody")).toBeTypeOf("function");

  const accepts = schemaAt(`${BASE}/collections`, "post", "requestBody");
  for (const type of ["date", "day"]) {
    const body = { name: type, properties: [{ name: "on", type }] };
    expect(accepts(body)).toBe((await quire.api.send("POST", "/collections", body)).status === 201);
  }
});

test("the example app's lists answer as they are described", async () => {
  const lists = operations()
    .filter(
      ({ method, path, operation }) =>
        method === "get" && operation.responses[200] && !path.replace(BASE, "").includes("{"),
    )
    .filter(({ operation }) =>
      operation.parameters.every((parameter: any) => parameter.in === "path" || !parameter.required),
    );
  expect(lists.length).toBeGreaterThan(10);
  for (const path of [...lists.map((list) => list.path), `${BASE}/records/slug/{slug}`]) {
    const fits = schemaAt(path, "get", "responses", "200");
    fits(await quire.api.get(path.replace(BASE, "").replace("{slug}", "orders")));
    expect({ path, errors: fits.errors }).toEqual({ path, errors: null });
  }
});
