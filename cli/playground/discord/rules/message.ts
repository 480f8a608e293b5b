import * as z from "zod";
import { invalidBody, Refusal } from "../errors.ts";
import type { Message } from "../model.ts";
import { Flag, hasFlag, Part } from "../protocol.ts";
import { componentsIn, controlsOf } from "../reading.ts";
import { firstRepeat, lengthOf, snowflake, text } from "./basics.ts";
import { embeds } from "./embed.ts";
import { block } from "./layout.ts";

const allowedMentions = z
  .object({
    parse: z.array(z.enum(["users", "roles", "everyone"])).nullish(),
    users: z.array(snowflake).max(100).nullish(),
    roles: z.array(snowflake).max(100).nullish(),
  })
  .refine(
    (allowed) => !(["users", "roles"] as const).some((kind) => allowed.parse?.includes(kind) && allowed[kind]?.length),
    "parse must not name a kind whose ids are also listed.",
  );
export type AllowedMentions = z.output<typeof allowedMentions>;

const attachment = z.object({
  id: z.union([snowflake, z.int()]).transform(String),
  filename: text(1, 1024).nullish(),
  description: text(0, 1024).nullish(),
});

/** The body of a send or an edit. */
export const draft = z.object({
  content: text(0, 2000).nullish(),
  embeds: embeds.nullish(),
  components: z.array(block).nullish(),
  attachments: z.array(attachment).max(10).nullish(),
  allowed_mentions: allowedMentions.nullish(),
  flags: z.int().min(0).nullish(),
  nonce: z.union([text(0, 25), z.int()]).nullish(),
  enforce_nonce: z.boolean().nullish(),
});
export type Draft = z.output<typeof draft>;

/** Past this, Discord answers 500 although the text is within its limit of characters. */
const V2_TEXT_BYTES = 10_150;

/** The rules that hold for a message as a whole, once an edit has been merged into it. */
export function checkMessage(message: Message): void {
  if (hasFlag(message, Flag.componentsV2)) checkLayout(message);
  else checkClassic(message);

  const repeat = firstRepeat(controlsOf(message).flatMap((control) => control.custom_id ?? []));
  if (repeat) throw invalidBody(["components"], `Component custom id cannot be duplicated: "${repeat}".`);
  if (message.attachments.length > 10) throw invalidBody(["attachments"], "Must be 10 or fewer in length.");
}

function checkClassic({ content, embeds, components, attachments }: Message): void {
  const stray = components.findIndex(({ type }) => type !== Part.row);
  if (stray >= 0) throw invalidBody(["components", stray], "Only rows are allowed without the IS_COMPONENTS_V2 flag.");
  if (components.length > 5)
    throw invalidBody(["components"], `Must be 5 or fewer in length, not ${components.length}.`);
  if (content.length + embeds.length + components.length + attachments.length === 0) throw new Refusal("emptyMessage");
}

function checkLayout(message: Message): void {
  for (const field of ["content", "embeds"] as const) {
    if (message[field].length > 0) throw invalidBody([field], "Cannot be used with the IS_COMPONENTS_V2 flag.");
  }
  const all = componentsIn(message.components);
  if (all.length === 0) throw new Refusal("emptyMessage");
  if (all.length > 40) throw invalidBody(["components"], `Total number of components cannot exceed 40: ${all.length}.`);

  const shown = all.map((component) => (component.type === Part.text ? component.content : "")).join("");
  const length = lengthOf(shown);
  if (length > 4000)
    throw invalidBody(["components"], `Displayable text size exceeds maximum size of 4000: ${length}.`);
  if (new TextEncoder().encode(shown).length > V2_TEXT_BYTES) throw new Refusal("crashed");
}

/** Gives each component that has no `id` the lowest free one, as Discord does. */
export function numberComponents(all: readonly { id?: number | null }[]): void {
  const taken = all.flatMap(({ id }) => id || []);
  if (firstRepeat(taken)) throw invalidBody(["components"], "Component id cannot be duplicated.");
  let next = 1;
  for (const component of all.filter(({ id }) => !id)) {
    while (taken.includes(next)) next++;
    component.id = next++;
  }
}
