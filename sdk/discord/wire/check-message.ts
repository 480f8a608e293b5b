import type { APIEmbed } from "discord-api-types/v10";
import { limits } from "../../../core/limits/index.ts";
import { bytesOf } from "../../../core/text.ts";
import { checkComponents } from "./check-components.ts";
import { Checker, lengthOf } from "./checker.ts";
import { hasFlag, type MessageBody, type Outgoing, type Upload } from "./message.ts";
import { allComponents, type ComponentJson, Flag, Part } from "./protocol.ts";

const most = limits.discord;

export interface MessageRules {
  /** An edit may be empty, since it keeps what it leaves out. */
  isEdit?: boolean;
  /** A boosted server takes larger files. */
  fileBytes?: number;
}

export function checkMessage(owner: string, { body, files }: Outgoing, rules: MessageRules = {}): void {
  const check = new Checker(owner);
  const components = allComponents(body.components);
  const isEmpty = !body.content?.trim?.() && !body.embeds?.length && components.length + files.length === 0;

  check.text("content", body.content, most.contentLength);
  if (isEmpty && !rules.isEdit) check.refuse("the message is empty; give it content, an embed, a component or a file");
  check.size("allowedMentions.users", body.allowed_mentions.users?.length ?? 0, "ids", most.mentionIds);
  check.size("allowedMentions.roles", body.allowed_mentions.roles?.length ?? 0, "ids", most.mentionIds);
  checkEmbeds(check, body.embeds ?? []);
  checkFiles(check, files, rules.fileBytes ?? most.fileBytes);
  if (hasFlag(body, Flag.componentsV2)) checkLayout(check, body, components);
  else check.size("the message", body.components?.length ?? 0, "rows", most.rowItems);
  checkComponents(check, components);
}

function checkEmbeds(check: Checker, embeds: readonly APIEmbed[]): void {
  check.size("the message", embeds.length, "embeds", most.embeds);
  let total = 0;
  for (const [index, embed] of embeds.entries()) {
    const count = (field: string, text: string | undefined, limit: number): void => {
      check.text(`embeds[${index}].${field}`, text, limit);
      total += lengthOf(text);
    };
    count("title", embed.title, most.embedTitleLength);
    count("description", embed.description, most.embedDescriptionLength);
    count("author.name", embed.author?.name, most.embedTitleLength);
    count("footer.text", embed.footer?.text, most.embedFooterLength);
    check.size(`embeds[${index}]`, embed.fields?.length ?? 0, "fields", most.embedFields);
    for (const [place, { name, value }] of (embed.fields ?? []).entries()) {
      count(`fields[${place}].name`, name, most.embedTitleLength);
      count(`fields[${place}].value`, value, most.embedValueLength);
    }
    const urls = [embed.url, embed.image?.url, embed.thumbnail?.url, embed.author?.url, embed.author?.icon_url];
    for (const url of [...urls, embed.footer?.icon_url]) {
      check.text(`a URL of embeds[${index}]`, url, most.embedFooterLength);
    }
  }
  check.size("the text of all embeds", total, "characters", most.embedsTotalLength);
}

function checkFiles(check: Checker, files: readonly Upload[], fileBytes: number): void {
  check.size("the message", files.length, "files", most.files);
  for (const { name, bytes } of files) check.size(`the file "${name}"`, bytes.length, "bytes", fileBytes);
  const total = files.reduce((sum, { bytes }) => sum + bytes.length, 0);
  check.size("the upload", total, "bytes", Math.max(most.uploadBytes, fileBytes));
}

function checkLayout(check: Checker, body: MessageBody, components: readonly ComponentJson[]): void {
  if (body.content || body.embeds?.length) {
    check.refuse("a message that uses or has used Components V2 can have no content or embeds; use a text display");
  }
  check.size("the message", components.length, "components", most.layoutComponents);
  const text = components.map(({ type, content }) => (type === Part.text ? content : "")).join("");
  check.text("the text of all components", text, most.layoutTextLength);
  check.size("the text of all components", bytesOf(text), "bytes", most.layoutTextBytes);
}
