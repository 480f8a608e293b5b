import type { APIAllowedMentions, APIEmbed } from "discord-api-types/v10";
import { limits } from "../../../core/limits/index.ts";
import { readBounded } from "../../../core/streams.ts";
import { clientSettings } from "../settings.ts";
import { type ComponentJson, type Encodable, encode, Flag, Part } from "./protocol.ts";

export type FileData = string | ArrayBuffer | ArrayBufferView | Blob;

export interface AttachmentPayload {
  /** The file's bytes, or a URL to fetch them from. */
  attachment: FileData;
  name?: string | null;
  description?: string | null;
}

export interface MentionOptions {
  parse?: readonly ("users" | "roles" | "everyone")[];
  users?: readonly string[];
  roles?: readonly string[];
  repliedUser?: boolean;
}

export interface MessageOptions {
  content?: string | null;
  embeds?: readonly Encodable<APIEmbed>[];
  components?: readonly Encodable<{ type: number }>[];
  files?: readonly (AttachmentPayload | FileData)[];
  /** Bits of `MessageFlags`, or their names. */
  flags?: number | string | readonly (number | string)[];
  ephemeral?: boolean;
  /** Nobody is mentioned unless this says so. */
  allowedMentions?: MentionOptions;
}

export interface MessageBody {
  content?: string | null;
  embeds?: APIEmbed[];
  components?: ComponentJson[];
  attachments?: { id: string; filename: string; description?: string }[];
  flags?: number;
  allowed_mentions: APIAllowedMentions;
}

export interface Upload {
  name: string;
  description?: string;
  bytes: Uint8Array;
}

/** A message as it goes to Discord. */
export interface Outgoing {
  body: MessageBody;
  files: Upload[];
}

const FLAGS_BY_NAME = new Map([
  ["SuppressEmbeds", 4],
  ["Ephemeral", Flag.ephemeral],
  ["SuppressNotifications", Flag.silent],
  ["IsComponentsV2", Flag.componentsV2],
]);

export function flagsOf({ flags = 0, ephemeral }: Pick<MessageOptions, "flags" | "ephemeral">): number {
  const bits = [flags].flat().map((flag) => {
    const bit = typeof flag === "number" ? flag : FLAGS_BY_NAME.get(flag);
    if (bit === undefined) throw new Error(`"${flag}" is not a flag that a bot can set.`);
    return bit;
  });
  return bits.reduce((all, bit) => all | bit, ephemeral ? Flag.ephemeral : 0);
}

export function hasFlag(holder: { flags?: number } | undefined, flag: number): boolean {
  return ((holder?.flags ?? 0) & flag) !== 0;
}

export function withFlag({ body, files }: Outgoing, flag: number, isSet: boolean): Outgoing {
  const flags = isSet ? (body.flags ?? 0) | flag : (body.flags ?? 0) & ~flag;
  return { body: { ...body, flags: flags || undefined }, files };
}

/** A few words that only the person who acted can see. */
export function privateNotice(content: string): Outgoing {
  return { body: { content, flags: Flag.ephemeral, allowed_mentions: { parse: [] } }, files: [] };
}

/** Turns discord.js's way of writing a message into Discord's. What is left out stays out, so an edit keeps it. */
export async function toOutgoing(message: string | MessageOptions): Promise<Outgoing> {
  const options = typeof message === "string" ? { content: message } : message;
  const files = options.files ? await Promise.all(options.files.map(toUpload)) : [];
  const components = options.components?.map((component) => encode(component) as ComponentJson);
  const isLayout = components?.some(({ type }) => type !== Part.row);
  const body: MessageBody = {
    content: options.content,
    embeds: options.embeds?.map((embed) => encode(embed)),
    components,
    attachments:
      options.files && files.map(({ name, description }, id) => ({ id: String(id), filename: name, description })),
    flags: flagsOf(options) | (isLayout ? Flag.componentsV2 : 0) || undefined,
    allowed_mentions: toAllowedMentions(options.allowedMentions ?? clientSettings.allowedMentions),
  };
  return { body, files };
}

function toAllowedMentions({ parse = [], users, roles, repliedUser }: MentionOptions = {}): APIAllowedMentions {
  return { parse, users, roles, replied_user: repliedUser } as APIAllowedMentions;
}

async function toUpload(file: AttachmentPayload | FileData, index: number): Promise<Upload> {
  const isPayload = typeof file === "object" && "attachment" in file;
  const { attachment, name, description }: AttachmentPayload = isPayload ? file : { attachment: file };
  const content = typeof attachment === "string" ? await download(attachment, index) : attachment;
  const ownName = content instanceof File ? content.name : "";
  const bytes = await new Blob([content]).bytes();
  return { name: name || ownName || `file-${index + 1}`, description: description ?? undefined, bytes };
}

async function download(address: string, index: number): Promise<File> {
  const url = URL.parse(address);
  if (!url?.protocol.startsWith("http")) {
    throw new Error(`files[${index}] is a string but not a URL. A Worker has no paths; give text as new Blob([text]).`);
  }
  const response = await fetch(url, { signal: AbortSignal.timeout(limits.discord.requestTimeoutMs) });
  if (!response.ok || !response.body) throw new Error(`files[${index}]: ${url.host} answered ${response.status}.`);
  const bytes = await readBounded(response.body, limits.discord.uploadBytes, `files[${index}]`);
  return new File([bytes], url.pathname.split("/").at(-1) ?? "");
}
