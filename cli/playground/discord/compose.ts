import { invalidBody } from "./errors.ts";
import type { Attachment, Message, Upload } from "./model.ts";
import { Flag, Part } from "./protocol.ts";
import { componentsIn } from "./reading.ts";
import { type AllowedMentions, checkMessage, type Draft, numberComponents } from "./rules/message.ts";
import { userShape } from "./shapes.ts";
import { proseOf } from "./text-of.ts";
import type { World } from "./world.ts";

/** A send or an edit, with the files that came beside it, by the `n` of `files[n]`. */
export interface Change {
  draft: Draft;
  uploads: ReadonlyMap<string, Upload>;
}

/** The message that results from a change. What the change leaves out is kept. Throws if Discord would refuse it. */
export function compose(world: World, before: Message, change: Change): Message {
  const draft = withoutNulls(change.draft);
  const isGiven = (field: keyof Draft): boolean => change.draft[field] !== undefined;
  const flags = draft.flags ?? before.flags;
  const message: Message = {
    ...before,
    content: isGiven("content") ? (draft.content ?? "").trim() : before.content,
    embeds: isGiven("embeds") ? (draft.embeds ?? []) : before.embeds,
    components: isGiven("components") ? (draft.components ?? []) : before.components,
    attachments: attachmentsAfter(world, before, change),
    flags: (before.flags & ~(Flag.loading | Flag.suppressEmbeds)) | (flags & (Flag.suppressEmbeds | Flag.componentsV2)),
  };
  checkMessage(message);
  numberComponents(componentsIn(message.components));
  linkMedia(draft, message.attachments);

  const byDefault: AllowedMentions = { parse: before.webhook_id ? ["users"] : ["users", "roles", "everyone"] };
  return { ...message, ...mentionsIn(world, proseOf(message).join("\n"), draft.allowed_mentions ?? byDefault) };
}

/** A copy without the nulls that Discord accepts but leaves out of its answers. It does send those that are `kept`. */
export function withoutNulls<T>(value: T, kept = ["accent_color", "name", "size"]): T {
  function keep(this: object, key: string, field: unknown): unknown {
    const isPictureText = key === "description" && "media" in this;
    return field === null && !kept.includes(key) && !isPictureText ? undefined : field;
  }
  return JSON.parse(JSON.stringify(value, keep));
}

function attachmentsAfter(world: World, before: Message, { draft, uploads }: Change): Attachment[] {
  const listed = draft.attachments === undefined ? before.attachments : (draft.attachments ?? []);
  const isKnown = (id: string): boolean => uploads.has(id) || before.attachments.some((file) => file.id === id);
  const unknown = listed.findIndex(({ id }) => !isKnown(id));
  if (unknown >= 0) throw invalidBody(["attachments", unknown], "Attachment data not found.");

  const added = [...uploads].map(([slot, upload]) => {
    const { filename, description } = listed.find(({ id }) => id === slot) ?? {};
    return { ...world.files.store({ ...upload, name: filename ?? upload.name }), ...(description && { description }) };
  });
  return [...before.attachments.filter((file) => listed.some(({ id }) => id === file.id)), ...added];
}

/** Turns each `attachment://name` into the file's address. */
function linkMedia(draft: Draft, attachments: readonly Attachment[]): void {
  const fileAt = (url: string): Attachment | undefined =>
    attachments.findLast(({ filename }) => url === `attachment://${filename}`);
  const addressOf = (url: string): string => fileAt(url)?.url ?? url;

  for (const embed of draft.embeds ?? []) {
    for (const image of [embed.image, embed.thumbnail]) if (image) image.url = addressOf(image.url);
    for (const line of [embed.author, embed.footer]) if (line?.icon_url) line.icon_url = addressOf(line.icon_url);
  }

  const unfurl = (media: { url: string }): Attachment | undefined => {
    const file = fileAt(media.url);
    if (!file && media.url.startsWith("attachment:"))
      throw invalidBody(["components"], `The referenced attachment (${media.url}) was not found.`);
    const url = addressOf(media.url);
    Object.assign(media, { id: file?.id ?? "0", url, proxy_url: url });
    return file;
  };
  for (const part of componentsIn(draft.components ?? [])) {
    if (part.type === Part.thumbnail) unfurl(part.media);
    if (part.type === Part.gallery) for (const item of part.items) unfurl(item.media);
    if (part.type === Part.file) {
      const file = unfurl(part.file);
      Object.assign(part, { name: file?.filename, size: file?.size });
    }
  }
}

type Mentions = Pick<Message, "mentions" | "mention_roles" | "mention_everyone">;

/** Whom the text notifies. */
function mentionsIn(world: World, text: string, allowed: AllowedMentions): Mentions {
  const idsOf = (kind: "users" | "roles", pattern: RegExp): string[] =>
    [...new Set(text.match(pattern))].filter((id) => allowed.parse?.includes(kind) || allowed[kind]?.includes(id));
  const people = idsOf("users", /(?<=<@!?)\d+(?=>)/g).flatMap((id) => world.directory.findPerson(id) ?? []);
  return {
    mentions: people.map(userShape),
    mention_roles: idsOf("roles", /(?<=<@&)\d+(?=>)/g),
    mention_everyone: Boolean(allowed.parse?.includes("everyone")) && /@(everyone|here)/.test(text),
  };
}
