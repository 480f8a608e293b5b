import * as z from "zod";
import { collectionInputSchema } from "../core/collections/collection.ts";
import { functionInputSchema } from "../core/functions/functions.ts";
import { templateInputSchema } from "../core/notifications/templates.ts";
import { definitionJsonSchema, jsonSchemaOf } from "../core/pages/definition/json-schema.ts";
import { newPageSchema } from "../core/pages/page-schema.ts";
import { navigationSchema, themeSettingSchema } from "../core/pages/site-settings.ts";
import { userInputSchema } from "../core/people/schemas.ts";
import { savedQueryChangeSchema } from "../core/queries/saved.ts";
import { triggerInputSchema } from "../core/triggers/triggers.ts";

// A file's own name stands for `name`, and code stands beside it, so neither is required here as it is by the API.

const fromEnvironment = z.object({ $env: z.string().describe("The name of a variable in .dev.vars or .deploy.vars.") });
const forEditors = { $schema: z.string().optional() };

const FILES = {
  collection: collectionInputSchema.partial({ name: true }).extend(forEditors),
  query: savedQueryChangeSchema.extend(forEditors),
  "email-template": templateInputSchema.partial({ name: true }).extend(forEditors),
  function: functionInputSchema
    .extend({ ...forEditors, environment: z.record(z.string(), z.union([z.string(), fromEnvironment])) })
    .partial(),
  trigger: triggerInputSchema.partial({ name: true }).extend(forEditors),
  theme: themeSettingSchema.extend(forEditors),
  navigation: navigationSchema.extend(forEditors),
  users: z.array(userInputSchema),
  records: z.array(
    z.looseObject({ $key: z.string().optional().describe('Lets another sample say "@collection/key".') }),
  ),
};

function pageFileSchema(): object {
  const published = z.boolean().optional().describe("`false` keeps the page a draft.");
  const page = jsonSchemaOf(newPageSchema.extend({ ...forEditors, published }));
  const { $schema: _dialect, $defs, ...definition } = definitionJsonSchema();
  return { ...page, $defs, properties: { ...page.properties, definition } };
}

/** The JSON Schema of each kind of workspace file. `npm test -- test/surface --update` writes them to schemas/. */
export function fileSchemas(): Record<string, object> {
  const plain = Object.entries(FILES).map(([kind, schema]) => [kind, jsonSchemaOf(schema)]);
  return { ...Object.fromEntries(plain), page: pageFileSchema() };
}
