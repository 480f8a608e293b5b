import * as z from "zod";
import { type ErrorDetail, invalid, QuireError } from "../../errors.ts";
import { isObject } from "../../json.ts";
import { limits } from "../../limits/index.ts";
import { tooLarge } from "../../streams.ts";
import { bytesOf } from "../../text.ts";
import { validate } from "../../validate.ts";

export const idSchema = z.string().min(1, "must not be empty").max(limits.pages.idLength);

const outlineSchema = z.looseObject({
  sections: z
    .array(z.looseObject({ id: idSchema, blocks: z.array(z.looseObject({ id: idSchema })) }))
    .max(limits.pages.sectionsPerPage),
});

export type Outline = z.output<typeof outlineSchema>;

/** What even a draft must have: sections and blocks, each with an id of its own, within the limits. */
export function checkOutline(definition: unknown): Outline {
  if (!isObject(definition)) {
    throw invalid({ field: "definition", message: 'must be an object with a list of "sections"' });
  }
  const { definitionBytes, blocksPerPage } = limits.pages;
  if (bytesOf(JSON.stringify(definition)) > definitionBytes) throw tooLarge("The definition", definitionBytes);

  const outline = validate(outlineSchema, definition);
  const sections = outline.sections.map(({ id }, index) => ({ id, at: `sections[${index}]` }));
  const blocks = outline.sections.flatMap((section, sectionIndex) =>
    section.blocks.map(({ id }, index) => ({ id, at: `sections[${sectionIndex}].blocks[${index}]` })),
  );
  if (blocks.length > blocksPerPage) {
    throw new QuireError("LIMIT_EXCEEDED", `A page holds at most ${blocksPerPage} blocks; this has ${blocks.length}.`);
  }
  const repeats = [...repeatedIds(sections), ...repeatedIds(blocks)];
  if (repeats.length > 0) throw invalid(...repeats);
  return outline;
}

export function repeatedIds(items: { id: string; at: string }[]): ErrorDetail[] {
  return items.flatMap((item) => {
    const first = items.find(({ id }) => id === item.id) ?? item;
    if (first === item) return [];
    return [{ field: `${item.at}.id`, message: `"${item.id}" is also the id of ${first.at}. Give each its own.` }];
  });
}
