import * as z from "zod";
import { colour, lengthOf, mediaLink, text, webLink } from "./basics.ts";

const image = z.object({ url: mediaLink }).nullish();

const fields = z.object({
  type: z.string().default("rich"),
  title: text(0, 256).nullish(),
  description: text(0, 4096).nullish(),
  url: webLink.nullish(),
  color: colour.nullish(),
  timestamp: z.iso.datetime({ offset: true }).nullish(),
  author: z.object({ name: text(0, 256), url: webLink.nullish(), icon_url: mediaLink.nullish() }).nullish(),
  footer: z.object({ text: text(0, 2048), icon_url: mediaLink.nullish() }).nullish(),
  image,
  thumbnail: image,
  fields: z
    .array(z.object({ name: text(0, 256), value: text(0, 1024), inline: z.boolean().default(false) }))
    .max(25)
    .nullish(),
});
export type Embed = z.output<typeof fields>;

export function textsOfEmbed(embed: Embed): string[] {
  const inFields = (embed.fields ?? []).flatMap(({ name, value }) => [name, value]);
  const texts = [embed.author?.name, embed.title, embed.description, ...inFields, embed.footer?.text];
  return texts.filter((part): part is string => Boolean(part));
}

const showsSomething = (embed: Embed): boolean => Boolean(textsOfEmbed(embed)[0] ?? embed.image ?? embed.thumbnail);

export const embeds = z
  .array(fields.refine(showsSomething, "An embed must show something."))
  .max(10)
  .superRefine((list, context) => {
    const size = lengthOf(list.flatMap(textsOfEmbed).join(""));
    if (size > 6000) context.addIssue(`Embed size exceeds maximum size of 6000: it is ${size}.`);
  });
