import { existsSync, readFileSync } from "node:fs";
import { Ajv2020 } from "ajv/dist/2020.js";
import { expect, test } from "vitest";
import { inPackage } from "../../cli/paths.ts";
import type { RestCall, StandIn } from "../../cli/playground/discord/index.ts";

/** Discord's own description of its API: `specs/openapi.json` of github.com/discord/discord-api-spec. */
const FILE = process.env.DISCORD_OPENAPI ?? inPackage("../shared/discord-openapi/openapi.json");
const CALLBACK = "/interactions/1/token/callback";

const hasSpec = existsSync(FILE);

/** Like `test`, but skipped, with the reason in its name, where there is no copy of the description. */
export function specTest(name: string, run: () => unknown): void {
  test.skipIf(!hasSpec)(hasSpec ? name : `${name} (set DISCORD_OPENAPI to Discord's openapi.json)`, run);
}

/** Put this last in a test file: it holds all the Discord traffic of the tests above it to the description. */
export function checkTrafficAgainstSpec(discord: () => StandIn): void {
  specTest("all of that traffic fits Discord's OpenAPI description", () => {
    expect(discord().interactions.length + discord().calls.length).toBeGreaterThan(0);
    expect(trafficProblems(discord())).toEqual([]);
  });
}

/** What the app sent and the stand-in took, and what the stand-in sent, wherever it strays from the description. */
export function trafficProblems(discord: StandIn): string[] {
  const answers = discord.interactions.flatMap(({ answers }) => answers.filter(({ isAccepted }) => isAccepted));
  return [
    ...discord.calls.flatMap(callProblems),
    ...answers.flatMap(({ type, data }) => requestProblems("POST", CALLBACK, { type, data })),
    ...discord.interactions.flatMap(({ payload }) => payloadProblems(payload)),
    ...discord.messages().flatMap((message) => schemaProblems("MessageResponse", message)),
  ];
}

export function requestProblems(method: string, path: string, body: unknown): string[] {
  const operation = operationOf(method, path);
  if (!operation) return [`${method} ${path}: there is no such route`];
  if (body === undefined) return [];
  return problemsAt(`${operation.pointer}/requestBody/content/application~1json/schema`, body, `${method} ${path}`);
}

function callProblems({ method, path, body, status, answer, isFault }: RestCall): string[] {
  if (status === null || isFault) return [];
  if (status >= 400) return schemaProblems("ErrorResponse", answer);
  const operation = operationOf(method, path);
  const sent = requestProblems(method, path, body);
  if (!operation) return sent;
  if (!operation.responses[status]) return [...sent, `${method} ${path}: the status ${status} is not described`];
  if (status === 204) return sent;
  const schema = `${operation.pointer}/responses/${status}/content/application~1json/schema`;
  return [...sent, ...problemsAt(schema, answer, `The answer to ${method} ${path}`)];
}

/** The description has no schema for an interaction as a whole, only for the objects in one. */
function payloadProblems({ user, member, message, data }: any): string[] {
  const { users = {}, members = {}, roles = {}, attachments = {}, messages = {} } = data.resolved ?? {};
  const objects: Record<string, unknown[]> = {
    UserResponse: [user, ...Object.values(users)],
    GuildMemberResponse: [member, ...Object.keys(members).map((id) => ({ ...members[id], user: users[id] }))],
    GuildRoleResponse: Object.values(roles),
    AttachmentResponse: Object.values(attachments),
    MessageResponse: [message, ...Object.values(messages)],
  };
  return Object.entries(objects).flatMap(([name, all]) =>
    all.filter(Boolean).flatMap((one) => schemaProblems(name, one)),
  );
}

let loaded: { ajv: Ajv2020; paths: Record<string, any> } | undefined;

/** The two places where the description is narrower than Discord's documentation, which says these are strings. */
function amend(schemas: Record<string, any>) {
  for (const name of ["ApplicationCommandCreateRequest", "ApplicationCommandUpdateRequest"])
    schemas[name].properties.default_member_permissions.type.push("string");
  const { Error: error, InnerErrors: inner } = schemas;
  inner.properties._errors.items = { ...error, properties: { ...error.properties, code: { type: "string" } } };
}

function load() {
  if (loaded) return loaded;
  const { paths, components } = JSON.parse(readFileSync(FILE, "utf8"));
  amend(components.schemas);
  const ajv = new Ajv2020({
    strict: false,
    validateFormats: false,
    validateSchema: false,
    inlineRefs: false,
    code: { optimize: false },
  });
  loaded = { ajv: ajv.addSchema({ paths, components }, "discord"), paths };
  return loaded;
}

function operationOf(method: string, path: string) {
  const { paths } = load();
  const verb = method.toLowerCase();
  const fits = (route: string) =>
    paths[route][verb] && new RegExp(`^${route.replace(/\{\w+\}/g, "[^/]+")}$`).test(path);
  const [route] = Object.keys(paths)
    .filter(fits)
    .sort((a, b) => a.split("{").length - b.split("{").length);
  if (!route) return null;
  return {
    pointer: `/paths/${encodeURIComponent(route.replaceAll("/", "~1"))}/${verb}`,
    responses: paths[route][verb].responses,
  };
}

function schemaProblems(name: string, value: unknown): string[] {
  return problemsAt(`/components/schemas/${name}`, value, name);
}

function problemsAt(pointer: string, value: unknown, what: string): string[] {
  const validate = load().ajv.getSchema(`discord#${pointer}`);
  if (!validate) return [`${what}: no such body is described`];
  const sent = JSON.stringify(value);
  if (validate(JSON.parse(sent))) return [];
  // Of a union's many complaints, the deepest are about the member that was meant.
  const deepest = validate.errors!.toSorted((a, b) => b.instancePath.length - a.instancePath.length).slice(0, 3);
  return [
    `${what}: ${deepest.map(({ instancePath, message }) => `${instancePath} ${message}`).join("; ")} in ${sent.slice(0, 400)}`,
  ];
}
