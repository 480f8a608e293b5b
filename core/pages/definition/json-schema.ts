import * as z from "zod";
import { BLOCK_ALIASES, BLOCK_TYPES } from "../blocks/index.ts";
import { blockSchema, definitionSettingsSchema, sectionSchema } from "./structure.ts";

type JsonSchema = z.core.JSONSchema.BaseSchema;

/** As an author may write it: where a name alone will do for an object, either is accepted. */
export function jsonSchemaOf(schema: z.ZodType): JsonSchema {
  return z.toJSONSchema(schema, {
    io: "input",
    unrepresentable: "any",
    override({ jsonSchema }) {
      delete jsonSchema.namesField;
      if (jsonSchema.acceptsName !== true) return;
      delete jsonSchema.acceptsName;
      Object.assign(jsonSchema, { type: ["string", "object"], required: [] });
    },
  });
}

/** A whole definition, with each block's `config` by its type, for editors. */
export function definitionJsonSchema(): JsonSchema {
  const blocks = [...BLOCK_TYPES].map(([name, { summary, config }]) => {
    const aliases = [...BLOCK_ALIASES].filter(([, meant]) => meant === name).map(([alias]) => alias);
    return blockSchema.extend({ blockType: z.enum([name, ...aliases]), config: config.optional() }).describe(summary);
  });
  const sections = z.array(sectionSchema.extend({ blocks: z.array(z.union(blocks)) }));
  return jsonSchemaOf(definitionSettingsSchema.extend({ sections }));
}
