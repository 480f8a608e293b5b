import * as z from "zod";
import { Part } from "../protocol.ts";
import { colour, link, mediaLink, text, visibleText } from "./basics.ts";
import { button, type Control, entitySelect, partId, stringSelect } from "./controls.ts";

const spoiler = z.boolean().default(false);
const picture = { media: z.object({ url: mediaLink }), description: text(1, 1024).nullable().default(null), spoiler };

const row = z
  .object({
    type: z.literal(Part.row),
    id: partId,
    components: z
      .array(z.discriminatedUnion("type", [button, stringSelect, entitySelect]))
      .min(1)
      .max(5),
  })
  .refine(
    ({ components }) => components.length === 1 || components.every(({ type }) => type === Part.button),
    "A row holds up to 5 buttons, or one select.",
  );

export const textDisplay = z.object({ type: z.literal(Part.text), id: partId, content: visibleText(4000) });

const thumbnail = z.object({ type: z.literal(Part.thumbnail), id: partId, ...picture });

const section = z.object({
  type: z.literal(Part.section),
  id: partId,
  components: z.array(textDisplay).min(1).max(3),
  accessory: z.discriminatedUnion("type", [button, thumbnail]),
});

const gallery = z.object({
  type: z.literal(Part.gallery),
  id: partId,
  items: z.array(z.object(picture)).min(1).max(10),
});

const file = z.object({
  type: z.literal(Part.file),
  id: partId,
  file: z.object({ url: link(2048, ["attachment"]) }),
  name: z.string().nullable().default(null),
  size: z.int().nullable().default(null),
  spoiler,
});

const separator = z.object({
  type: z.literal(Part.separator),
  id: partId,
  divider: z.boolean().default(true),
  spacing: z.literal([1, 2]).default(1),
});

const contained = [row, textDisplay, section, gallery, file, separator] as const;

const container = z.object({
  type: z.literal(Part.container),
  id: partId,
  accent_color: colour.nullable().default(null),
  spoiler,
  components: z.array(z.discriminatedUnion("type", contained)).min(1),
});

export const block = z.discriminatedUnion("type", [...contained, container]);

/** What a message's `components` may hold directly. */
export type Block = z.output<typeof block>;
export type Picture = z.output<typeof gallery>["items"][number];
export type Component = Block | Control | z.output<typeof thumbnail>;
